//! The use cases. XRPC, the pages and the command line all come through here.
//!
//! A use case is one transaction: the change, its audit row, its event and its mail commit together.
//! Hashing and network calls happen outside it, so the transaction checks again what they proved.

/// Declares a group of use cases and the method of [`Accounts`] that reaches it.
macro_rules! use_cases {
    ($group:ident, $method:ident) => {
        #[derive(Clone, Copy)]
        pub struct $group<'a>(&'a $crate::Accounts);

        impl $crate::Accounts {
            pub fn $method(&self) -> $group<'_> {
                $group(self)
            }
        }

        impl std::ops::Deref for $group<'_> {
            type Target = $crate::Accounts;

            fn deref(&self) -> &$crate::Accounts {
                self.0
            }
        }
    };
}

pub mod admin;
pub mod app_passwords;
pub mod audit;
pub mod authenticate;
pub mod browser;
mod config;
pub mod databases;
mod deletion_deadline;
pub mod dpop;
pub mod email;
mod email_tokens;
mod error;
pub mod events;
pub mod grants;
pub mod handles;
mod home;
pub mod identities;
pub mod import;
pub mod invites;
mod kept_handles;
pub mod lexicons;
pub mod lifecycle;
pub mod limits;
pub mod login;
mod login_limits;
pub mod maintenance;
mod names;
mod origin;
pub mod outbox;
mod password_rules;
pub mod passwords;
mod recovery_codes;
mod revocation;
pub mod second_factors;
mod service;
pub mod service_auth;
pub mod sessions;
pub mod signup;
mod tokens;
pub mod undo;
mod work;

pub use authenticate::{Caller, Delegable, Rule};
pub use config::{Config, Keys, RefreshReuse, TokenLives};
pub use error::{Error, Result};
pub use home::hosts;
pub use origin::{Actor, Origin};
pub use pds_store::StoreError;
pub use pds_store::accounts::Account;
pub use service::{Accounts, Core, Parts, Statistics, key_check};

/// How long to wait after so many failed attempts: 5 seconds, doubling to 15 minutes.
fn backoff(attempts: i64) -> std::time::Duration {
    std::time::Duration::from_secs(5 << (attempts - 1).clamp(0, 10)).min(15 * pds_types::MINUTE)
}
