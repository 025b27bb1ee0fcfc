//! The transaction of a use case.

use pds_store::accounts::{self, AccountId};
use pds_store::{Tx, sessions};
use pds_types::{AccountStatus, Did, Timestamp};

use crate::{Account, Accounts, Caller, Error, Origin, Result};

/// An open transaction, with who asked for it and when. Other modules add the steps that they own.
///
/// To rule out deadlocks, locks are taken in one order: one account, then counters, invites and hosts, then events.
pub(crate) struct Transaction<'a, 'tx> {
    pub db: &'a mut Tx<'tx>,
    pub service: &'a Accounts,
    pub origin: &'a Origin,
    pub now: Timestamp,
    pub effects: Effects,
}

#[derive(Default)]
pub(crate) struct Effects {
    pub queued_mail: bool,
    pub announced: bool,
    /// An account whose host has a new task.
    pub host_to_tell: Option<Did>,
    commit_despite_refusal: bool,
}

impl Accounts {
    /// Runs `steps` as one transaction. Once called it goes ahead, even if the future is dropped.
    pub(crate) fn transaction<T, F>(
        &self,
        origin: &Origin,
        steps: F,
    ) -> impl Future<Output = Result<T>> + use<'_, T, F>
    where
        T: Send + 'static,
        F: FnOnce(&mut Transaction) -> Result<T> + Send + 'static,
    {
        let (service, origin) = (self.clone(), origin.clone());
        let committed = self.store.write(move |db| {
            let mut tx = Transaction {
                db,
                service: &service,
                origin: &origin,
                now: service.now(),
                effects: Effects::default(),
            };
            match steps(&mut tx) {
                Err(error) if !tx.effects.commit_despite_refusal => Err(error),
                result => Ok((result, tx.effects)),
            }
        });
        async {
            let (result, effects) = committed.await?;
            if effects.queued_mail {
                self.mail_queued.notify_one();
            }
            if effects.announced {
                self.event_committed.send_replace(());
            }
            if let Some(did) = effects.host_to_tell {
                Box::pin(self.hosts().catch_up(did)).await;
            }
            result
        }
    }

    /// A transaction on someone else's account, which must not have been deleted.
    pub(crate) async fn transaction_on<T: Send + 'static>(
        &self,
        origin: &Origin,
        account: &Account,
        steps: impl FnOnce(&mut Transaction, Account) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let id = account.id;
        self.transaction(origin, move |tx| {
            tx.lock_undeleted_account(id)
                .and_then(|account| steps(tx, account))
        })
        .await
    }

    /// A transaction on the caller's account, which fails if their right to it has ended since the guard looked.
    pub(crate) async fn transaction_as<T: Send + 'static>(
        &self,
        caller: &Caller,
        steps: impl FnOnce(&mut Transaction, Account) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let (id, rule, scope) = (caller.account.id, caller.rule, caller.scope);
        let session = caller.session_id().map(str::to_owned);
        self.transaction(&caller.origin, move |tx| {
            let account = tx.lock_account(id)?;
            rule.check_status(account.status, scope)?;
            match session {
                Some(session) => drop(sessions::get(tx.db, &session)?.ok_or(Error::RevokedToken)?),
                None => tx.service.check_forwarding_resumed(&account)?,
            }
            steps(tx, account)
        })
        .await
    }
}

impl Transaction<'_, '_> {
    pub fn lock_account(&mut self, id: AccountId) -> Result<Account> {
        accounts::lock(self.db, id)?.ok_or(Error::AccountNotFound)
    }

    /// Locks an account that must not have been deleted.
    pub fn lock_undeleted_account(&mut self, id: AccountId) -> Result<Account> {
        let account = self.lock_account(id)?;
        if account.status == AccountStatus::Deleted {
            Err(Error::Inactive(account.status))
        } else {
            Ok(account)
        }
    }

    pub fn save_account(&mut self, account: &Account) -> Result<()> {
        Ok(accounts::save(self.db, account)?)
    }

    /// Refuses the request but keeps what has been written, such as the count of a wrong guess.
    pub fn commit_and_refuse<T>(&mut self, refusal: Error) -> Result<T> {
        self.effects.commit_despite_refusal = true;
        Err(refusal)
    }
}
