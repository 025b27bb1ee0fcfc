pub mod password;
pub mod races;
