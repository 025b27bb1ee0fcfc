//! Work that falls due with time. Any number of nodes may run it at once: each step locks and checks again.

use std::time::Duration;

use pds_store::accounts::{self, AccountId};
use pds_store::sessions::{self, Session};
use pds_store::{
    Db, SWEEP_BATCH, audit_log, counters, email_tokens, kept_handles, oauth, refresh_tokens,
    undo_links,
};
use pds_types::Timestamp;

use crate::account::status::StatusChange;
use crate::foundation::transaction::Transaction;
use crate::{Account, Origin, Result};

const PAUSE: Duration = Duration::from_secs(2);

/// Calls `step` again at once while it says that there is more to do.
async fn repeat<Step: Future<Output = Result<bool>>>(step: impl Fn() -> Step) {
    loop {
        match step().await {
            Ok(true) => continue,
            Ok(false) => {}
            Err(error) => tracing::error!(%error, "background work failed"),
        }
        tokio::time::sleep(PAUSE).await;
    }
}

use_cases!(Maintenance, maintenance);

impl Maintenance<'_> {
    /// Runs for good. Work that waits on other services has its own loop, so that it delays nothing else.
    pub async fn run(self) {
        tokio::join!(
            repeat(|| self.step()),
            repeat(|| crate::identity::plc_log::publish_next(&self)),
            repeat(|| crate::hosts::tasks::retry_next(&self))
        );
    }

    /// Does one bounded batch of each kind of work. Returns whether more may be waiting.
    pub async fn step(self) -> Result<bool> {
        let done = [
            self.for_each_due(accounts::due_for_restoring, |tx, account| {
                tx.end_suspension(account)
            })
            .await?,
            self.for_each_due(accounts::due_for_deletion_warning, |tx, account| {
                tx.advance_deletion(account)
            })
            .await?,
            self.for_each_due(accounts::due_for_deletion, |tx, account| {
                tx.advance_deletion(account)
            })
            .await?,
            self.signup().abandon_overdue().await?,
            self.sweep_sessions().await?,
            self.sweep_rows().await?,
        ];
        Ok(done.iter().any(|&count| count >= SWEEP_BATCH as usize))
    }

    async fn for_each_due(
        self,
        due: fn(&mut Db, Timestamp) -> pds_store::Result<Vec<AccountId>>,
        step: fn(&mut Transaction, &mut Account) -> Result<()>,
    ) -> Result<usize> {
        let now = self.now();
        let ids = self.store.read(move |db| due(db, now)).await?;
        for &id in &ids {
            self.transaction(&Origin::SYSTEM, move |tx| {
                let mut account = tx.lock_account(id)?;
                step(tx, &mut account)
            })
            .await?;
        }
        Ok(ids.len())
    }

    async fn sweep_sessions(self) -> Result<usize> {
        let now = self.now();
        let due = self
            .store
            .read_many(move |db| sessions::due_for_sweep(db, now))
            .await?;
        // A few are queued together so that they share a commit, but not so many that requests wait behind them.
        for group in due.chunks(16) {
            let sweep = |session: Session| {
                self.transaction(&Origin::SYSTEM, move |tx| {
                    crate::sessions::lifetime::sweep(tx, &session)
                })
            };
            for swept in group.iter().cloned().map(sweep).collect::<Vec<_>>() {
                swept.await?;
            }
        }
        Ok(due.len())
    }

    async fn sweep_rows(self) -> Result<usize> {
        let (now, retention) = (self.now(), self.config.audit_retention);
        self.store
            .write(move |tx| {
                Ok(refresh_tokens::sweep(tx, now)?
                    + email_tokens::sweep(tx, now)?
                    + undo_links::sweep(tx, now)?
                    + kept_handles::sweep(tx, now)?
                    + counters::sweep(tx, now)?
                    + oauth::sweep_requests(tx, now)?
                    + audit_log::sweep(tx, now - retention)?)
            })
            .await
    }
}

impl Transaction<'_, '_> {
    fn end_suspension(&mut self, account: &mut Account) -> Result<()> {
        let is_over = account.suspended_until.is_some_and(|end| end <= self.now);
        if is_over {
            self.change_status(account, StatusChange::Lift)
        } else {
            Ok(())
        }
    }
}
