//! An account's DID: its keys, its PLC log, and what it signs for other services.

pub mod data_calls;
pub(crate) mod document;
mod kem_publishing;
pub mod lexicons;
pub(crate) mod new_repo;
pub mod operations;
pub(crate) mod plc_log;
pub mod repositories;
pub mod service_auth;
pub(crate) mod signing_key;
pub mod spaces_migration;
