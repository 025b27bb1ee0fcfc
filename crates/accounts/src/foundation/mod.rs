//! What every use case stands on: settings, errors, the transaction, limits, audit, mail, events.

pub mod audit;
pub mod audit_subject;
pub mod config;
pub mod context;
pub mod email_domains;
pub mod encryption_key;
pub mod error;
pub mod events;
pub mod heartbeat;
pub mod limits;
pub mod mail_sender;
pub(crate) mod operator_mail;
pub(crate) mod outbox;
pub(crate) mod paging;
pub mod request_context;
pub(crate) mod retry;
pub(crate) mod single_use;
pub mod submissions;
pub mod tallies;
pub(crate) mod tickets;
pub(crate) mod transaction;
pub mod unknowns;
