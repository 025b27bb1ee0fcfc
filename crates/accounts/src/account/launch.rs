//! Where confirmation is required, a new account is at first known only here. Once its address is
//! confirmed it is launched: published to the directory, given a repository, and announced.
//!
//! So a bot without an inbox leaves nothing in the directory, and takes no place at a relay.

use std::sync::Arc;
use std::time::Duration;

use pds_store as store;
use pds_store::hosts::Host;
use pds_store::launches::LaunchRow;
use pds_types::{AccountStatus, HOUR, MINUTE};

use super::hosting::Hosting;
use crate::foundation::context::Context;
use crate::foundation::retry::backoff;
use crate::hosts::payer::Payer;
use crate::hosts::{announce, calls, directory_relay};
use crate::identity::{new_repo, plc_log};
use crate::{Account, Error, RequestContext, Result};

/// Longer than an attempt, so that two never overlap.
const LEASE: Duration = MINUTE;

pub struct Launch<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl Launch<'_> {
    pub async fn is_awaited_by(&self, account: &Account) -> Result<bool> {
        Ok(account.host_did.is_none() && self.row_of(account).await?.is_some())
    }

    /// How many confirmed accounts have had to wait for a host or the directory.
    pub async fn failing(&self) -> Result<i64> {
        Ok(self
            .context
            .store
            .read(store::launches::count_failing)
            .await?)
    }

    /// Makes the first attempt, for an account that has just been confirmed. A failure is left to the
    /// background.
    pub async fn run_for(&self, requester: &RequestContext, account: &Account) {
        let attempt = async {
            match self.row_of(account).await? {
                Some(row) if row.due_at.is_some() && row.attempts == 0 => {
                    self.attempt(requester, row).await
                }
                _ => Ok(()),
            }
        };
        if let Err(error) = attempt.await {
            tracing::warn!(%error, did = %account.did, "a confirmed account is not set up yet");
        }
    }

    /// Returns whether one was due.
    pub(crate) async fn retry_next(&self) -> Result<bool> {
        let now = self.context.now();
        let due = self
            .context
            .store
            .read(move |db| store::launches::next_due(db, now));
        let Some(row) = due.await? else {
            return Ok(false);
        };
        self.attempt(&RequestContext::SYSTEM, row).await?;
        Ok(true)
    }

    async fn row_of(&self, account: &Account) -> Result<Option<LaunchRow>> {
        let id = account.id;
        Ok(self
            .context
            .store
            .read(move |db| store::launches::get(db, id))
            .await?)
    }

    async fn attempt(&self, requester: &RequestContext, row: LaunchRow) -> Result<()> {
        let seen = row.clone();
        let claimed = self.context.transaction(requester, move |tx| {
            let account = tx.lock_account(seen.account_id)?;
            // Lifting its takedown makes it due at once.
            let is_held_back = account.status.is_restricted();
            let next_attempt = tx.now + if is_held_back { HOUR } else { LEASE };
            if !store::launches::claim(tx.db, &seen, next_attempt)? || is_held_back {
                return Ok(None);
            }
            plc_log::release(tx, &account)?;
            Ok(Some(account))
        });
        let Some(account) = claimed.await? else {
            return Ok(());
        };
        let outcome = self.launch(requester, &account, &row).await;
        if outcome.is_err() {
            let retry_at = self.context.now() + backoff(row.attempts + 1);
            let postpone =
                move |tx: &mut store::Tx| store::launches::set_due(tx, row.account_id, retry_at);
            self.context.store.write(postpone).await?;
        }
        outcome
    }

    async fn launch(
        &self,
        requester: &RequestContext,
        account: &Account,
        row: &LaunchRow,
    ) -> Result<()> {
        let context = self.context;
        if let Some(host) = self.choose_host(account, row).await? {
            let (id, did) = (account.id, host.did.clone());
            context
                .store
                .write(move |tx| store::launches::set_host(tx, id, &did))
                .await?;
            return Hosting { context }
                .give_first_host(requester, account, host)
                .await;
        }
        plc_log::head(context, account).await?;
        let id = account.id;
        context
            .transaction(requester, move |tx| {
                let account = tx.lock_account(id)?;
                if store::launches::delete(tx.db, id)? && account.status != AccountStatus::Deleted {
                    announce::creation(tx, &[account])?;
                }
                Ok(())
            })
            .await
    }

    /// The emptiest open one that answers. `None` if the account is to stay without a host.
    async fn choose_host(&self, account: &Account, row: &LaunchRow) -> Result<Option<Host>> {
        let context = self.context;
        if let Some(did) = &row.host_did
            && let Some(host) = context.store.read_by(did, store::hosts::get).await?
        {
            return Ok(Some(host));
        }
        // A restored backup brings back the wait of an account that has been launched since.
        let is_known_elsewhere = plc_log::head(context, account).await?.is_some_and(|head| {
            !head.credentials.names_pds(&context.config.public_url)
                || head.credentials.signing_key() != Some(&account.signing_key)
        });
        if is_known_elsewhere
            && let Some(host) = calls::host_with_repository(context, &account.did).await?
        {
            return Ok(Some(host));
        }
        let id = account.id;
        let is_moving_in = context
            .store
            .read(move |db| store::moves::exists(db, id))
            .await?;
        let payer = Payer::Account(&account.did);
        let mut failure = None;
        for host in new_repo::open_hosts(context).await? {
            if let Err(error) = payer.client(&host).health().await {
                failure = Some(Error::host(&host, error));
            } else if !is_moving_in
                || host.is_behind_us()
                || directory_relay::is_used_by(context, &host, payer).await?
            {
                return Ok(Some(host));
            }
        }
        failure.map_or(Ok(None), Err)
    }
}
