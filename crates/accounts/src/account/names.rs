//! Whether a DID, handle or email address can be had. A name can be kept for an account that no longer has it.

use pds_store::accounts::{self, AccountId};
use pds_store::{Db, kept_handles, undo_links};
use pds_types::{Identifier, Timestamp};

use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Result};

/// The refusal for a name that someone other than `claimant` has, or has kept for them.
pub(crate) fn refusal_of(
    db: &mut Db,
    name: &Identifier,
    claimant: Option<AccountId>,
    now: Timestamp,
) -> pds_store::Result<Option<Error>> {
    let (kept, refusal) = match name {
        Identifier::Did(_) => (Vec::new(), Error::DidNotAvailable),
        Identifier::Handle(handle) => (
            kept_handles::kept_among(db, &[handle.to_string()], now)?,
            Error::HandleNotAvailable,
        ),
        Identifier::Email(email) => (
            undo_links::kept_among(db, &[email.to_string()], now)?,
            Error::EmailNotAvailable,
        ),
    };
    let holder = accounts::holder(db, name)?.map(|account| account.id);
    let mut owners = kept.into_iter().map(|(_, owner)| owner).chain(holder);
    Ok(owners
        .any(|owner| Some(owner) != claimant)
        .then_some(refusal))
}

impl Transaction<'_, '_> {
    /// Call it after the write that takes the name, too. That write waits for a transaction which is giving the name
    /// up, and only then can we see that the name is being kept.
    pub fn check_available(
        &mut self,
        name: impl Into<Identifier>,
        claimant: &Account,
    ) -> Result<()> {
        refusal_of(self.db, &name.into(), Some(claimant.id), self.now)?.map_or(Ok(()), Err)
    }
}
