//! Bringing in accounts with their existing password hashes, a batch to a transaction.

mod batch;
mod records;
mod run;

pub use batch::BATCH;
pub use records::{
    Ban, History, ImportedAccount, ImportedAppPassword, ImportedIdentity, ImportedInvite, Newcomer,
};
pub use run::{Import, ImportOutcome};
