//! The console's copy of what `doctor` would say. The checks call other services, so they run only when
//! an operator looks, and outside the request.

use std::time::Duration;

use pds_types::{Findings, MINUTE, Timestamp};
use tokio::sync::{Notify, watch};

const FRESH_FOR: Duration = MINUTE.saturating_mul(5);
/// After this the page is shown with the last report.
const PATIENCE: Duration = Duration::from_secs(4);

#[derive(Clone)]
pub struct Report {
    pub findings: Findings,
    pub made_at: Timestamp,
}

/// The app must hold one as `Data<Checks>`.
#[derive(Default)]
pub struct Checks {
    wanted: Notify,
    latest: watch::Sender<Option<Report>>,
}

impl Checks {
    /// Makes a report whenever one is wanted, for good.
    pub async fn serve(&self, examine: impl AsyncFn() -> Report) {
        loop {
            self.wanted.notified().await;
            self.latest.send_replace(Some(examine().await));
        }
    }

    pub(crate) async fn report(&self, now: Timestamp) -> Option<Report> {
        let mut latest = self.latest.subscribe();
        let is_fresh = |report: &Report| now.since(report.made_at) < FRESH_FOR;
        if !latest.borrow().as_ref().is_some_and(is_fresh) {
            self.wanted.notify_one();
            let _ = tokio::time::timeout(PATIENCE, latest.changed()).await;
        }
        latest.borrow().clone()
    }

    pub(crate) fn forget(&self) {
        self.latest.send_replace(None);
    }
}
