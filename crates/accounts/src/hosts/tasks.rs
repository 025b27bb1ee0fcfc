//! Telling the world of a change: on our own event stream, or to the account's host, which has its own.
//!
//! A host's task commits with the change. It is tried before the caller is answered, and then until it works.

use std::time::Duration;

use pds_crypto::random;
use pds_identity::HostClient;
use pds_store::events::EventKind;
use pds_store::host_tasks::{self, HostTask, TaskKind};
use pds_store::hosts;
use pds_types::{AccountStatus, Did, MINUTE};
use serde_json::{Value, json};

use super::registry::Hosts;
use crate::foundation::retry::backoff;
use crate::foundation::transaction::Transaction;
use crate::hosts::location::RepoLocation;
use crate::{Account, Error, Result};

/// Leaves the first attempt to the request that made the change.
const FIRST_RETRY: Duration = Duration::from_secs(5);

impl Transaction<'_, '_> {
    /// A host has announced the account itself.
    pub fn announce_creation(&mut self, accounts: &[Account]) -> Result<()> {
        let ours = accounts
            .iter()
            .filter(|account| !RepoLocation::of(account).is_host());
        self.stream(
            &ours
                .flat_map(|account| {
                    [
                        (EventKind::Identity, account),
                        (EventKind::Account, account),
                    ]
                })
                .collect::<Vec<_>>(),
        )
    }

    pub fn announce_identity(&mut self, account: &Account) -> Result<()> {
        match RepoLocation::of(account) {
            RepoLocation::Local => self.stream(&[(EventKind::Identity, account)]),
            RepoLocation::Host { did, .. } => self.tell_host(did, account, TaskKind::Handle),
        }
    }

    pub fn announce_status(&mut self, before: &Account, account: &Account) -> Result<()> {
        match (RepoLocation::of(account), account.status) {
            (RepoLocation::Local, status) if status == before.status => Ok(()),
            (RepoLocation::Local, AccountStatus::Deleted) => self.stream(&[
                (EventKind::Account, account),
                (EventKind::Tombstone, account),
            ]),
            (RepoLocation::Local, _) => self.stream(&[(EventKind::Account, account)]),
            (RepoLocation::Host { did, .. }, AccountStatus::Deleted) => self.evict(did, account),
            // Only what has changed is sent, so that a user's request never lifts a takedown made at the host itself.
            (RepoLocation::Host { did, .. }, status) => {
                if (status.is_restricted(), &account.takedown_ref)
                    != (before.status.is_restricted(), &before.takedown_ref)
                {
                    self.tell_host(did, account, TaskKind::Takedown)?;
                }
                if account.deactivated_at != before.deactivated_at {
                    self.tell_host(did, account, TaskKind::Activation)?;
                }
                Ok(())
            }
        }
    }

    /// Counts accounts that are about to be stored towards their host.
    pub fn move_in(&mut self, host: Option<&Did>, count: usize) -> Result<()> {
        let exists = host
            .map(|host| hosts::count_accounts(self.db, host, count as i64))
            .transpose()?;
        if exists == Some(false) {
            Err(Error::Upstream("repository host"))
        } else {
            Ok(())
        }
    }

    /// Removes whatever a sign-up that failed may have left on its host.
    pub fn clear_away(&mut self, pending: &Account) -> Result<()> {
        let RepoLocation::Host { did, .. } = RepoLocation::of(pending) else {
            return Ok(());
        };
        self.evict(did, pending)?;
        self.tell_host(did, pending, TaskKind::LateDeletion)
    }

    fn evict(&mut self, host: &Did, account: &Account) -> Result<()> {
        hosts::count_accounts(self.db, host, -1)?;
        self.tell_host(host, account, TaskKind::Deletion)
    }

    fn stream(&mut self, news: &[(EventKind, &Account)]) -> Result<()> {
        crate::foundation::events::append(self, news)
    }

    fn tell_host(&mut self, host: &Did, account: &Account, kind: TaskKind) -> Result<()> {
        let due_at = self.now
            + if kind == TaskKind::LateDeletion {
                MINUTE
            } else {
                FIRST_RETRY
            };
        let task = HostTask {
            did: account.did.clone(),
            kind,
            host_did: host.clone(),
            version: random::id(),
            attempts: 0,
            due_at,
        };
        self.effects.host_to_tell = Some(account.did.clone());
        Ok(host_tasks::put(self.db, &task)?)
    }
}

/// The admin call that brings a host in line with the account, or none if there is nothing left to say.
fn call_for(task: &HostTask, account: Option<&Account>) -> Option<(&'static str, Value)> {
    const STATUS: &str = "com.atproto.admin.updateSubjectStatus";
    let subject = json!({ "$type": "com.atproto.admin.defs#repoRef", "did": task.did });
    Some(
        match (
            task.kind,
            account.filter(|account| account.status != AccountStatus::Deleted),
        ) {
            (TaskKind::Deletion | TaskKind::LateDeletion, None) => (
                "com.atproto.admin.deleteAccount",
                json!({ "did": task.did }),
            ),
            (TaskKind::Deletion | TaskKind::LateDeletion, Some(_)) | (_, None) => return None,
            (TaskKind::Handle, Some(account)) => (
                "com.atproto.admin.updateAccountHandle",
                json!({ "did": task.did, "handle": account.handle }),
            ),
            (TaskKind::Activation, Some(account)) => (
                STATUS,
                json!({ "subject": subject, "deactivated": { "applied": account.deactivated_at.is_some() } }),
            ),
            (TaskKind::Takedown, Some(account)) => {
                let reference = account
                    .takedown_ref
                    .as_deref()
                    .filter(|text| !text.is_empty())
                    .unwrap_or("entryway");
                (
                    STATUS,
                    json!({ "subject": subject, "takedown": { "applied": account.status.is_restricted(), "ref": reference } }),
                )
            }
        },
    )
}

impl Hosts<'_> {
    /// Tells a host all that it is owed about one account. What fails stays queued.
    pub(crate) async fn catch_up(self, did: Did) {
        let mut tasks = self
            .store
            .read(move |db| host_tasks::of(db, &did))
            .await
            .unwrap_or_default();
        tasks.retain(|task| task.kind != TaskKind::LateDeletion);
        tasks.sort_by_key(|task| task.kind as u8);
        for task in tasks {
            // `run` has logged the cause.
            let _ = self.run(task).await;
        }
    }

    /// Retries one task that is due. Returns whether there was one.
    pub(crate) async fn retry_next(self) -> Result<bool> {
        let now = self.now();
        let Some(task) = self
            .store
            .read(move |db| host_tasks::next_due(db, now))
            .await?
        else {
            return Ok(false);
        };
        let (claim, next_attempt) = (task.clone(), now + backoff(task.attempts + 1));
        if self
            .store
            .write(move |tx| host_tasks::claim(tx, &claim, next_attempt))
            .await?
        {
            let _ = self.run(task).await;
        }
        Ok(true)
    }

    async fn run(self, task: HostTask) -> Result<()> {
        let host = task.host_did.clone();
        let Some(host) = self.store.read(move |db| hosts::get(db, &host)).await? else {
            return Ok(());
        };
        let (client, password) = (HostClient { url: &host.url }, self.admin_password(&host)?);
        // Calls can overtake one another, so after each, look again at whether what it said is still true.
        let mut sent = None;
        loop {
            let call = call_for(&task, self.find(task.did.clone()).await?.as_ref());
            let Some((method, input)) = call.clone().filter(|_| call != sent) else {
                break;
            };
            if let Err(error) = client.as_admin(&password, method, input).await {
                if sent.is_some() {
                    // The task of the newer change may have been finished before our stale call landed.
                    let again = HostTask {
                        due_at: self.now(),
                        ..task
                    };
                    self.store
                        .write(move |tx| host_tasks::put(tx, &again))
                        .await?;
                }
                return Err(Error::host(&host.url, error));
            }
            sent = call;
        }
        Ok(self
            .store
            .write(move |tx| host_tasks::finish(tx, &task))
            .await?)
    }
}
