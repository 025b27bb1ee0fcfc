//! What falls due with time. Any number of nodes may run it at once: each step locks and checks
//! again. It goes by the [steady time](Beat), so that a clock which jumps ahead sweeps nothing away.

use std::sync::Arc;
use std::time::Duration;

use pds_identity::Resolver;
use pds_store::accounts::AccountId;
use pds_store::{self as store, Db, SWEEP_BATCH};
use pds_types::Timestamp;

use crate::account::email::required_confirmation;
use crate::account::handles::{handle_sync, rename};
use crate::account::hosting::moves;
use crate::account::launch::Launch;
use crate::account::reminders;
use crate::account::sign_up::pending_sign_ups;
use crate::account::status::status_change::{self, StatusChange};
use crate::account::status::timed_deletions::{self, Deadline};
use crate::apps::openid::backchannel::Backchannel;
use crate::foundation::context::Context;
use crate::foundation::heartbeat::{self, Beat, Heartbeat};
use crate::foundation::transaction::Transaction;
use crate::hosts::relays::Relays;
use crate::hosts::tasks;
use crate::identity::lexicons::LAST_USE_KEPT_FOR;
use crate::identity::plc_log;
use crate::identity::spaces_migration::SpacesMigration;
use crate::reconcile::Reconcile;
use crate::sessions::lifetime;
use crate::sign_in::counts::LoginCounts;
use crate::{Account, RequestContext, Result, host_streams};

const PAUSE: Duration = Duration::from_secs(2);
/// Enough to share a commit, but not so many that requests wait behind them.
const SESSIONS_AT_ONCE: usize = 16;

// These bound what all strangers together can store.
const MOST_DAILY_LOGIN_COUNTS: i64 = 200_000;
const MOST_BYTES_OF_REQUESTS: usize = 32 << 20;
const MOST_BYTES_OF_ANSWERS: usize = 16 << 20;

pub struct Maintenance<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) heartbeat: &'a Heartbeat,
    pub(crate) login_counts: &'a LoginCounts,
    pub(crate) resolver: &'a Arc<Resolver>,
    pub(crate) backchannel: Backchannel<'a>,
}

impl Maintenance<'_> {
    /// Notes that the service is up. Call it before taking requests.
    pub async fn begin(&self) -> Result<()> {
        self.heartbeat.beat(self.context).await.map(drop)
    }

    /// Why it is not going by the clock, if it is not.
    pub async fn doubt_about_the_clock(&self) -> Result<Option<String>> {
        heartbeat::doubt(self.context).await
    }

    /// Runs for good. What waits on other services has its own loop, and so delays nothing else.
    pub async fn run(&self) {
        let reconcile = Reconcile {
            context: self.context,
            resolver: self.resolver,
        };
        let spaces = SpacesMigration {
            context: self.context,
            resolver: self.resolver,
        };
        let launch = Launch {
            context: self.context,
        };
        let relays = Relays {
            context: self.context,
        };
        tokio::join!(
            repeat(|| relays.watch()),
            repeat(|| launch.retry_next()),
            repeat(|| self.step()),
            repeat(|| plc_log::publish_next(self.context)),
            repeat(|| handle_sync::retry_next(self.context)),
            repeat(|| rename::settle_next(self.context)),
            repeat(|| reconcile.next_in_turn()),
            repeat(|| spaces.next_urgent()),
            repeat(|| spaces.next_in_turn()),
            repeat(|| tasks::retry_next(self.context)),
            self.backchannel.run(),
            repeat(|| moves::check_next(self.context, self.resolver)),
            host_streams::follow_all(self.context, self.resolver),
        );
    }

    /// Does one bounded batch of each kind. Returns whether more may be waiting.
    pub async fn step(&self) -> Result<bool> {
        let beat = self.heartbeat.beat(self.context).await?;
        self.login_counts.save_failures(self.context).await?;
        let done = [
            self.for_each(store::accounts::due_for_restoring, beat, end_suspension)
                .await?,
            self.for_each(store::groups::due_for_check, beat, reminders::send_due)
                .await?,
            timed_deletions::warn(self.context, self.resolver, beat).await?,
            Deadline::Scheduled
                .enforce(self.context, self.resolver, beat)
                .await?,
            self.settle_unconfirmed(beat).await?,
            pending_sign_ups::settle_overdue(self.context, self.resolver).await?,
            self.sweep_sessions(beat.steady).await?,
            self.sweep_rows(beat.steady).await?,
        ];
        Ok(done.iter().any(|&count| count >= SWEEP_BATCH as usize))
    }

    /// Runs `step` on each account that `due` finds, and returns how many there were.
    async fn for_each(
        &self,
        due: fn(&mut Db, Timestamp) -> store::Result<Vec<AccountId>>,
        beat: Beat,
        step: fn(&mut Transaction, &mut Account) -> Result<()>,
    ) -> Result<usize> {
        let ids = self
            .context
            .store
            .read(move |db| due(db, beat.steady))
            .await?;
        for &id in &ids {
            let account = self
                .context
                .transaction(&RequestContext::SYSTEM, move |tx| {
                    let mut account = tx.lock_account(id)?;
                    step(tx, &mut account)?;
                    Ok(account)
                })
                .await?;
            tasks::run_for(self.context, &account).await;
        }
        Ok(ids.len())
    }

    async fn settle_unconfirmed(&self, beat: Beat) -> Result<usize> {
        use store::accounts::due_for_confirmation;
        if self.context.config.sign_up.needs_confirmation {
            return Deadline::Unconfirmed
                .enforce(self.context, self.resolver, beat)
                .await;
        }
        let all_held = |db: &mut Db, _| due_for_confirmation(db, Timestamp::NEVER);
        self.for_each(all_held, beat, required_confirmation::release)
            .await
    }

    async fn sweep_sessions(&self, now: Timestamp) -> Result<usize> {
        let due = self
            .context
            .store
            .read_many(move |db| store::sessions::due_for_sweep(db, now))
            .await?;
        for group in due.chunks(SESSIONS_AT_ONCE) {
            let mut queued = Vec::new();
            for session in group {
                let session = session.clone();
                let sweep = move |tx: &mut Transaction| lifetime::sweep(tx, &session, now);
                queued.push(self.context.transaction(&RequestContext::SYSTEM, sweep));
            }
            for transaction in queued {
                transaction.await?;
            }
        }
        Ok(due.len())
    }

    async fn sweep_rows(&self, now: Timestamp) -> Result<usize> {
        self.context
            .transaction(&RequestContext::SYSTEM, move |tx| {
                store::retries::pull_back(tx.db, tx.now)?;
                Ok(store::email_tokens::sweep(tx.db, now)?
                    + store::undo_links::sweep(tx.db, now)?
                    + store::kept_handles::sweep(tx.db, now)?
                    + store::counters::sweep(tx.db, now)?
                    + store::oauth::sweep_requests(tx.db, now)?
                    + store::counters::shed(tx.db, MOST_DAILY_LOGIN_COUNTS)?
                    + store::oauth::shed_requests(tx.db, MOST_BYTES_OF_REQUESTS)?
                    + store::form_submissions::sweep(tx.db, now)?
                    + store::form_submissions::shed(tx.db, MOST_BYTES_OF_ANSWERS)?
                    + store::scope_references::sweep(tx.db, now)?
                    + store::permission_sets::sweep(tx.db, now - LAST_USE_KEPT_FOR)?
                    + store::audit_log::sweep(tx.db, now - tx.config.audit_retention)?)
            })
            .await
    }
}

fn end_suspension(tx: &mut Transaction, account: &mut Account) -> Result<()> {
    if account.suspended_until.is_some_and(|end| end <= tx.now) {
        status_change::apply(tx, account, StatusChange::Lift)?;
    }
    Ok(())
}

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
