//! What a user proves who they are with: passwords, passkeys, mailed codes and second factors.

pub mod app_passwords;
pub(crate) mod authenticator;
pub(crate) mod email_factor;
pub(crate) mod ending;
pub(crate) mod factor_guesses;
pub(crate) mod history;
pub(crate) mod known_addresses;
pub(crate) mod mail_codes;
pub mod main_password;
pub mod passkey_ceremonies;
pub mod passkeys;
pub(crate) mod password_rules;
pub(crate) mod recovery_codes;
pub mod second_factors;
pub(crate) mod undo_links;
