//! Schema, queries, transactions and migrations. Each query is written once, for SQLite and
//! PostgreSQL.
//!
//! A query that reads takes a [`Db`]; one that writes takes a [`Tx`], which only [`Store::write`]
//! hands out.

pub mod backup;
mod engine;
mod error;
mod hot_queries;
pub mod reference_pds;
mod schema;
mod tables;
pub mod upgrade;

pub use engine::{Db, Load, Location, Store, Tx};
pub use error::{Result, StoreError};
pub use hot_queries::HotQueries;
pub use tables::*;
