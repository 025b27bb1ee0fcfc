mod dormancy;
pub mod password;
pub mod races;
mod requirements;
