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

pub mod account;
pub mod apps;
mod bridge;
pub mod credentials;
pub mod foundation;
pub mod hosts;
pub mod identity;
pub mod maintenance;
mod service;
pub mod sessions;
pub mod sign_in;

pub use foundation::config::{Config, Keys, RefreshReuse, TokenLives};
pub use foundation::error::{Error, Result};
pub use foundation::origin::{Actor, Origin};
pub use pds_store::StoreError;
pub use pds_store::accounts::Account;
pub use service::{Accounts, Parts, Statistics, key_check};
pub use sessions::caller::Caller;
pub use sessions::rule::{AccessRule, OAuthAccess};
