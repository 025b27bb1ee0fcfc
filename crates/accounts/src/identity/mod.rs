//! An account's DID: its keys, its PLC log, and what it signs for other services.

pub mod lexicons;
pub mod new_repo;
pub mod operations;
pub mod repositories;
pub mod service_auth;
