//! What a user proves who they are with: passwords, mailed codes and second factors.

pub mod app_passwords;
pub mod mail_codes;
pub mod password_rules;
pub mod recovery_codes;
pub mod second_factors;
