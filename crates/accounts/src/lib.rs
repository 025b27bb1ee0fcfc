//! The use cases. XRPC, the pages and the command line all come through [`Accounts`].
//!
//! A use case is one transaction: the change, its audit row, its event and its mail commit
//! together. Hashing and network calls happen outside it, so the transaction checks again what they
//! proved.
//!
//! A module may import only from those that are declared above it.

pub mod foundation;

pub mod hosts;

pub mod sessions;

pub mod credentials;

pub mod identity;

pub mod account;

pub mod sign_in;

pub mod apps;

pub mod adoption;

pub mod reconcile;

mod host_streams;

/// Changing the encryption key.
pub mod key_change;

pub mod maintenance;

mod service;

pub use foundation::config::{
    Config, Keys, MigrationMode, MigrationPace, RefreshReuse, SignUpChallenge, SignUpRules,
    TokenLifetimes,
};
pub use foundation::error::{Error, Result};
pub use foundation::request_context::{Actor, RequestContext};
pub use pds_store::StoreError;
pub use pds_store::accounts::Account;
pub use service::{Accounts, Parts, Statistics};
pub use sessions::access::Access;
pub use sessions::caller::Caller;
pub use sessions::rule::{AccessRule, OAuthAccess};
