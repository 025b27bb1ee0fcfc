pub mod app_passwords;
pub mod endings;
pub mod passkeys;
pub mod password_rules;
pub mod scoped_app_passwords;
pub mod second_factors;
