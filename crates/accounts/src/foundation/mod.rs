//! What every use case stands on: settings, errors, the transaction, limits, audit, mail, events.

pub mod audit;
pub mod config;
pub mod error;
pub mod events;
pub mod limits;
pub mod origin;
pub mod outbox;
pub mod transaction;
