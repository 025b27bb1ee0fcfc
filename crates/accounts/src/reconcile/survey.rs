//! Going through the accounts: for the operator, after a break, and slowly all the time.

use std::sync::Arc;
use std::time::Duration;

use pds_identity::Resolver;
use pds_store as store;
use pds_store::accounts::AccountId;
use pds_store::hosts::Host;
use pds_types::{AccountStatus, DAY, Did, Handle, Timestamp};
use serde::{Deserialize, Serialize};

use super::disagreement::{Disagreement, Mend};
use super::views::Views;
use super::{mending, replay, rules, suspects};
use crate::foundation::context::Context;
use crate::hosts::calls;
use crate::{Error, Result};

/// Between the calls of a survey that nobody waits for.
const GENTLE_PAUSE: Duration = Duration::from_millis(200);
/// One mend can bring up the next, as a new handle is then missing at the host.
const MOST_MENDS: usize = 6;
/// The name of a [`Round`] among the database's facts.
const ROUND: &str = "reconcile_round";
const TURN: Duration = Duration::from_secs(2);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Mend,
    DryRun,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum MendOutcome {
    Mended,
    /// It is mended here, and the host has yet to take that.
    AwaitsHost,
    WouldMend,
    /// The remedy is the operator's to run.
    Open,
}

#[derive(Serialize)]
pub struct Finding {
    pub did: Did,
    pub handle: Handle,
    pub problem: String,
    pub remedy: String,
    pub outcome: MendOutcome,
}

/// How far the slow walk through all accounts has come.
#[derive(Default, Serialize, Deserialize)]
struct Round {
    after: AccountId,
    next_at: Timestamp,
}

pub struct Reconcile<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) resolver: &'a Resolver,
}

impl Reconcile<'_> {
    /// Call it before mending. Without the host's events, what is hidden on one side stays hidden.
    pub async fn catch_up_with(&self, host: &Host) {
        if let Err(error) = replay::catch_up(self.context, host).await {
            tracing::warn!(%error, "could not read the latest events of {}", host.address());
        }
    }

    /// Those on which the host's lists differ from ours. That takes a call for a hundred accounts.
    pub async fn suspects_at(&self, host: &Host) -> Result<Vec<Did>> {
        suspects::at(self.context, host, Duration::ZERO).await
    }

    /// Compares one DID here, in the directory, and at `host` or else at its own.
    pub async fn one(&self, did: &Did, host: Option<&Host>, mode: Mode) -> Result<Vec<Finding>> {
        let mut findings = Vec::new();
        let mut tried = Vec::new();
        for _ in 0..MOST_MENDS {
            let views = Arc::new(Views::gather(self.context, did, host).await?);
            let found = self.disagreements(&views).await?;
            let next = found.iter().find_map(|disagreement| match disagreement {
                Disagreement::Safe(mend) if mode == Mode::Mend && !tried.contains(mend) => {
                    Some(mend.clone())
                }
                _ => None,
            });
            let Some(mend) = next else {
                findings.extend(
                    found
                        .iter()
                        .map(|left| finding(&views, left, MendOutcome::WouldMend)),
                );
                break;
            };
            let outcome = match mending::mend(self.context, Arc::clone(&views), mend.clone()).await
            {
                Ok(true) => MendOutcome::Mended,
                Ok(false) => MendOutcome::AwaitsHost,
                Err(Error::Busy) => continue,
                Err(error) => return Err(error),
            };
            findings.push(finding(&views, &Disagreement::Safe(mend.clone()), outcome));
            tried.push(mend);
        }
        Ok(findings)
    }

    async fn disagreements(&self, views: &Views) -> Result<Vec<Disagreement>> {
        let mut found = rules::compare(&self.context.config, views);
        for disagreement in &mut found {
            if let Disagreement::Safe(Mend::TakeHandle(handle)) = disagreement
                && let Some(doubt) =
                    mending::doubt_about(self.context, self.resolver, views, handle).await?
            {
                *disagreement = Disagreement::Unsettled(doubt);
            }
        }
        Ok(found)
    }

    pub(crate) async fn with_host_in_background(&self, host: &Host) -> Result<()> {
        self.catch_up_with(host).await;
        for did in suspects::at(self.context, host, GENTLE_PAUSE).await? {
            tokio::time::sleep(GENTLE_PAUSE).await;
            self.mend_and_log(&did, Some(host)).await;
        }
        Ok(())
    }

    /// Takes the next account of a walk that begins again a day after it has ended. Only this
    /// notices a change in the directory alone. Always returns that nothing more is due.
    pub(crate) async fn next_in_turn(&self) -> Result<bool> {
        let now = self.context.now();
        let is_due = move |round: &Round| round.next_at <= now || round.next_at > now + 2 * DAY;
        if self.context.config.directory.is_none()
            || !is_due(&self.context.store.read(Round::load).await?)
        {
            return Ok(false);
        }
        let claimed = self.context.store.write(move |db| {
            let round = Round::load(db)?;
            if !is_due(&round) {
                return Ok(None);
            }
            let account = store::accounts::page(db, round.after, 1)?.pop();
            let next = match &account {
                Some(account) => Round {
                    after: account.id,
                    next_at: now + TURN,
                },
                None => Round {
                    after: 0,
                    next_at: now + DAY,
                },
            };
            store::meta::put(
                db,
                ROUND,
                &serde_json::to_string(&next).map_err(Error::internal)?,
            )?;
            Ok::<_, Error>(account)
        });
        let account = claimed.await?;
        let Some(account) = account.filter(|account| account.status != AccountStatus::Deleted)
        else {
            return Ok(false);
        };
        let found = self.one(&account.did, None, Mode::DryRun).await;
        if found.is_ok_and(|found| found.is_empty()) {
            return Ok(false);
        }
        if let Some(host) = calls::host_of(self.context, &account).await? {
            self.catch_up_with(&host).await;
        }
        self.mend_and_log(&account.did, None).await;
        Ok(false)
    }

    async fn mend_and_log(&self, did: &Did, host: Option<&Host>) {
        match self.one(did, host, Mode::Mend).await {
            Err(error) => tracing::warn!(%error, %did, "could not compare an account"),
            Ok(findings) => {
                for Finding {
                    problem,
                    remedy,
                    outcome,
                    ..
                } in findings
                {
                    tracing::warn!(%did, ?outcome, "{problem}: {remedy}");
                }
            }
        }
    }
}

impl Round {
    fn load(db: &mut store::Db) -> store::Result<Self> {
        let json = store::meta::get(db, ROUND)?;
        Ok(json
            .and_then(|json| serde_json::from_str(&json).ok())
            .unwrap_or_default())
    }
}

fn finding(views: &Views, disagreement: &Disagreement, if_safe: MendOutcome) -> Finding {
    let ours = views
        .here
        .account
        .as_ref()
        .and_then(|account| account.handle.clone());
    let handle = ours
        .or_else(|| views.at_host.as_ref()?.handle.clone())
        .unwrap_or_else(Handle::invalid);
    let (problem, remedy, outcome) = match disagreement {
        Disagreement::Safe(mend) => {
            let (problem, remedy) = mend.describe(views);
            (problem, remedy, if_safe)
        }
        Disagreement::Unsettled(doubt) => {
            let host_url = views.host.as_ref().map_or("HOST", |host| &host.url);
            let (problem, remedy) = doubt.describe(&views.did, &handle, host_url);
            (problem, remedy, MendOutcome::Open)
        }
    };
    Finding {
        did: views.did.clone(),
        handle,
        problem,
        remedy,
        outcome,
    }
}
