//! Whether a DID, handle or email address can be had. A name can be kept for an account that no
//! longer has it.

use pds_store::accounts::AccountId;
use pds_store::{self as store, Db};
use pds_types::{Identifier, Timestamp};

use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Result};

/// The refusal for a name that someone other than `claimant` has, or has kept for them.
pub(crate) fn find_refusal(
    db: &mut Db,
    name: &Identifier,
    claimant: Option<AccountId>,
    now: Timestamp,
) -> store::Result<Option<Error>> {
    let names = [name.as_str().to_owned()];
    let (kept, refusal) = match name {
        Identifier::Did(_) => (Vec::new(), Error::DidNotAvailable),
        Identifier::Handle(_) => (
            store::kept_handles::kept_among(db, &names, now)?,
            Error::HandleNotAvailable,
        ),
        Identifier::Email(_) => (
            store::undo_links::kept_among(db, &names, now)?,
            Error::EmailNotAvailable,
        ),
    };
    let holder = store::accounts::holder(db, name)?.map(|account| account.id);
    let mut owners = kept.into_iter().map(|(_, owner)| owner).chain(holder);
    let is_taken = owners.any(|owner| Some(owner) != claimant);
    Ok(is_taken.then_some(refusal))
}

/// Call it after the write that takes the name, too. That write waits for a transaction which is
/// giving the name up, and only then can we see that the name is being kept.
pub(crate) fn check_available(
    tx: &mut Transaction,
    name: impl Into<Identifier>,
    claimant: &Account,
) -> Result<()> {
    match find_refusal(tx.db, &name.into(), Some(claimant.id), tx.now)? {
        Some(refusal) => Err(refusal),
        None => Ok(()),
    }
}
