//! Making an account for a repository that a host has and we lack, as after a restore.
//!
//! Its address and password were kept here alone, so nobody can sign in until the operator has
//! given it those.

use pds_store as store;
use pds_store::accounts::NewAccount;
use pds_store::hosts::Host;
use pds_types::{AccountStatus, Did, Handle, Identifier};

use crate::account::handles::names;
use crate::account::status::host_changes;
use crate::foundation::audit::{self, Action};
use crate::foundation::transaction::Transaction;
use crate::hosts::calls::HostStatus;
use crate::hosts::registry;
use crate::{Account, Error, Result};

pub struct Stray {
    pub did: Did,
    pub handle: Option<Handle>,
    pub signing_key: String,
    pub status: HostStatus,
}

/// It replaces a deleted account that had the DID before. If its handle is another's, it gets none.
pub(crate) fn take_in(tx: &mut Transaction, host: &Host, stray: Stray) -> Result<Account> {
    if let Some(earlier) = store::accounts::holder(tx.db, &Identifier::from(&stray.did))? {
        let earlier = tx.lock_account(earlier.id)?;
        if earlier.status != AccountStatus::Deleted || earlier.signing_key == stray.signing_key {
            return Err(Error::DidNotAvailable);
        }
        store::accounts::delete(tx.db, earlier.id)?;
    }
    let mut handle = stray.handle;
    if let Some(wanted) = &handle {
        // The host has given it out, whomever we were keeping it for.
        store::kept_handles::delete(tx.db, wanted)?;
        if names::find_refusal(tx.db, &wanted.into(), None, tx.now)?.is_some() {
            handle = None;
        }
    }
    let row = NewAccount {
        // Or a reset would take a recovery code.
        passwordless: false,
        host_did: Some(host.did.clone()),
        host_url: Some(host.url.clone()),
        ..NewAccount::new(stray.did, handle, None, None, stray.signing_key, tx.now)
    };
    registry::count_new_accounts(tx, Some(&host.did), 1)?;
    let stored = store::accounts::insert(tx.db, &[row])?.pop();
    let mut account = stored.ok_or(Error::AccountNotFound)?;
    audit::record(
        tx,
        account.id,
        Action::AccountCreated,
        "taken in from its host",
    )?;
    host_changes::take_over(tx, &mut account, stray.status, &[])?;
    Ok(account)
}
