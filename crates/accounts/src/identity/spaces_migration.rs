//! Goes through the accounts that are older than their host's Spaces, and publishes their KEM keys.
//!
//! Every PDS updates in the same night, and all share one directory. So the walk begins after a
//! random delay, and keeps to the pace that a PDS without an entryway would.

use std::sync::Arc;
use std::time::Duration;

use pds_crypto::random;
use pds_identity::Resolver;
use pds_store::accounts::AccountId;
use pds_store::kem_keys::KemOutcome;
use pds_store::{self as store, Db, Tx};
use pds_types::{DAY, Did, HOUR, MINUTE, Timestamp};
use serde::{Deserialize, Serialize};

use super::kem_publishing;
use crate::foundation::config::MigrationMode;
use crate::foundation::context::Context;
use crate::{Account, Error, Result};

/// The name of the [`Walk`] among the database's facts.
const WALK: &str = "spaces_migration";
/// The directory or the host may be asking us to slow down.
const PAUSE_AFTER_FAILURE: Duration = MINUTE;
const URGENT_RETRY: Duration = MINUTE.saturating_mul(5);
const MOST_NAMED: i64 = 10;
/// In place of an account, until the delay is over.
const NOT_BEGUN: AccountId = -1;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
struct Walk {
    after: AccountId,
    next_at: Timestamp,
    /// The last one since the walk began at the first account.
    failure: Option<String>,
}

impl Walk {
    fn beginning(now: Timestamp, jitter: Duration) -> Self {
        let share = f64::from(u16::from_le_bytes(random::bytes())) / f64::from(u16::MAX);
        Self {
            after: NOT_BEGUN,
            next_at: now + jitter.mul_f64(share),
            failure: None,
        }
    }

    /// With no account left it begins again later, for those that failed or wait for their owners.
    fn past(self, account: Option<AccountId>, now: Timestamp, interval: Duration) -> Self {
        let is_new_round = self.after == 0;
        let failure = self.failure.filter(|_| !is_new_round);
        let pause = match (account, &failure) {
            (Some(_), _) => interval,
            (None, Some(_)) => HOUR,
            (None, None) => DAY,
        };
        Self {
            after: account.unwrap_or(0),
            next_at: now + pause,
            failure,
        }
    }

    fn load(db: &mut Db) -> store::Result<Option<Self>> {
        let json = store::meta::get(db, WALK)?;
        Ok(json.and_then(|json| serde_json::from_str(&json).ok()))
    }

    fn save(&self, tx: &mut Tx) -> Result<()> {
        let json = serde_json::to_string(self).map_err(Error::internal)?;
        Ok(store::meta::put(tx, WALK, &json)?)
    }
}

pub struct Progress {
    /// On hosts with Spaces, in any status but deleted.
    pub accounts: i64,
    pub published: i64,
    /// Their owners have been told.
    pub unpublishable: i64,
    pub some_unpublishable: Vec<Account>,
    /// `None` until a server has noticed Spaces.
    pub next_at: Option<Timestamp>,
    pub failure: Option<String>,
}

pub struct SpacesMigration<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) resolver: &'a Resolver,
}

impl SpacesMigration<'_> {
    /// `None` if no host has Spaces.
    pub async fn progress(&self) -> Result<Option<Progress>> {
        let progress = self.context.store.read_many(|db| {
            let mut hosts = store::hosts::all(db)?;
            hosts.retain(|host| host.abilities.has_spaces);
            if hosts.is_empty() {
                return Ok(None);
            }
            let walk = Walk::load(db)?;
            let mut progress = Progress {
                accounts: hosts.iter().map(|host| host.accounts).sum(),
                published: store::kem_keys::count(db, KemOutcome::Published)?,
                unpublishable: 0,
                some_unpublishable: Vec::new(),
                next_at: walk.as_ref().map(|walk| walk.next_at),
                failure: walk.and_then(|walk| walk.failure),
            };
            for outcome in [KemOutcome::NeedsOwner, KemOutcome::Elsewhere] {
                progress.unpublishable += store::kem_keys::count(db, outcome)?;
                let named = store::kem_keys::accounts_with(db, outcome, MOST_NAMED)?;
                progress.some_unpublishable.extend(named);
            }
            Ok(Some(progress))
        });
        Ok(progress.await?)
    }

    /// Takes one account that cannot wait for its turn. Returns whether there was one.
    pub(crate) async fn next_urgent(&self) -> Result<bool> {
        let Context { config, store, .. } = self.context.as_ref();
        if config.directory.is_none() || config.spaces_migration.mode == MigrationMode::Disabled {
            return Ok(false);
        }
        let now = self.context.now();
        let Some(id) = store
            .read(move |db| store::kem_keys::next_due(db, now))
            .await?
        else {
            return Ok(false);
        };
        let claim = move |tx: &mut Tx| store::kem_keys::claim(tx, id, now, now + URGENT_RETRY);
        if store.write(claim).await? {
            kem_publishing::publish(self.context, self.resolver, id).await?;
        }
        Ok(true)
    }

    /// Takes the next account in turn, if it is time to. Returns whether it was.
    pub(crate) async fn next_in_turn(&self) -> Result<bool> {
        let if_cut_off = self.context.now() + URGENT_RETRY;
        let Some(id) = self.claim_turn(if_cut_off).await? else {
            return Ok(false);
        };
        let published = kem_publishing::publish(self.context, self.resolver, id).await;
        let release = move |tx: &mut Tx| store::kem_keys::release(tx, id, if_cut_off);
        self.context.store.write(release).await?;
        if let Err(error) = published {
            self.note_failure(id, error).await?;
        }
        tokio::time::sleep(self.context.config.spaces_migration.interval).await;
        Ok(true)
    }

    /// The walk moves on at once, so the account is also made due for then.
    async fn claim_turn(&self, if_cut_off: Timestamp) -> Result<Option<AccountId>> {
        let Context { config, store, .. } = self.context.as_ref();
        let pace = config.spaces_migration;
        if config.directory.is_none() || pace.mode != MigrationMode::Enabled {
            return Ok(None);
        }
        let hosts = store.read(store::hosts::all).await?.into_iter();
        let hosts = hosts.filter(|host| host.abilities.has_spaces);
        let hosts: Vec<Did> = hosts.map(|host| host.did).collect();
        if hosts.is_empty() {
            return Ok(None);
        }

        let now = self.context.now();
        let stored = store.read(Walk::load).await?;
        // The operator may have shortened the delay since, or a clock that was ahead have set it.
        let latest = |walk: &Walk| match walk.after {
            NOT_BEGUN => now + pace.jitter,
            _ => now + DAY + pace.interval,
        };
        let (id, next) = match stored.clone().filter(|walk| walk.next_at <= latest(walk)) {
            None => (None, Walk::beginning(now, pace.jitter)),
            Some(walk) if now < walk.next_at => return Ok(None),
            Some(walk) => {
                let after = walk.after;
                let found =
                    store.read_many(move |db| store::kem_keys::next_unpublished(db, &hosts, after));
                let id = found.await?;
                (id, walk.past(id, now, pace.interval))
            }
        };
        store
            .write(move |tx| {
                // Another node may have come first.
                if Walk::load(tx)? != stored {
                    return Ok(None);
                }
                if let Some(id) = id {
                    let outcome = store::kem_keys::outcome(tx, id)?;
                    store::kem_keys::put(tx, id, outcome, Some(if_cut_off))?;
                }
                next.save(tx).map(|()| id)
            })
            .await
    }

    async fn note_failure(&self, id: AccountId, error: Error) -> Result<()> {
        let resume_at = self.context.now() + PAUSE_AFTER_FAILURE;
        let cause = error.to_string();
        let note = move |tx: &mut Tx| {
            let (Some(account), Some(walk)) = (store::accounts::get(tx, id)?, Walk::load(tx)?)
            else {
                return Ok(());
            };
            tracing::warn!(did = %account.did, "could not publish a KEM key: {cause}");
            let slowed = Walk {
                next_at: walk.next_at.max(resume_at),
                failure: Some(format!("{}: {cause}", account.did)),
                ..walk
            };
            slowed.save(tx)
        };
        self.context.store.write(note).await
    }
}
