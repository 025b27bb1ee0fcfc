//! The transaction of a use case.

use pds_store::accounts::AccountId;
use pds_store::{self as store, Tx};
use pds_types::{AccountStatus, Timestamp};

use crate::{Account, Config, Error, Keys, RequestContext, Result};

/// An open transaction, with who asked for it and when. A step is a function that takes one.
///
/// To rule out deadlocks, locks are taken in one order: one account, then its sessions, then
/// counters, invites and hosts, then events.
pub(crate) struct Transaction<'a, 'db> {
    pub db: &'a mut Tx<'db>,
    pub config: &'a Config,
    pub keys: &'a Keys,
    pub requester: &'a RequestContext,
    pub now: Timestamp,
    pub(super) effects: Effects,
}

/// What the steps have asked to happen when the transaction ends.
#[derive(Default)]
pub(super) struct Effects {
    pub wake_mail_sender: bool,
    pub wake_event_readers: bool,
    pub commit_despite_refusal: bool,
}

impl Transaction<'_, '_> {
    pub fn lock_account(&mut self, id: AccountId) -> Result<Account> {
        store::accounts::lock(self.db, id)?.ok_or(Error::AccountNotFound)
    }

    pub fn lock_undeleted_account(&mut self, id: AccountId) -> Result<Account> {
        let account = self.lock_account(id)?;
        if account.status == AccountStatus::Deleted {
            return Err(Error::Inactive(account.status));
        }
        Ok(account)
    }

    pub fn save_account(&mut self, account: &Account) -> Result<()> {
        Ok(store::accounts::save(self.db, account)?)
    }

    /// Refuses the request but keeps what has been written, such as the count of a wrong guess.
    pub fn commit_and_refuse<T>(&mut self, refusal: Error) -> Result<T> {
        self.effects.commit_despite_refusal = true;
        Err(refusal)
    }
}
