//! Reading the public event stream.

use std::time::Duration;

use pds_store::events;
pub use pds_store::events::{Event, EventKind};
use tokio::sync::watch;

use crate::{Accounts, Result};

const PAGE: i64 = 200;
/// Events that another process committed are noticed within this time.
const POLL: Duration = Duration::from_millis(250);

/// A position in the stream.
pub struct Subscription {
    service: Accounts,
    after: i64,
    committed: watch::Receiver<()>,
}

use_cases!(Events, events);

impl Events<'_> {
    /// Starts after `cursor`, or with the next new event. `None` if the cursor is in the future.
    pub async fn subscribe(self, cursor: Option<i64>) -> Result<Option<Subscription>> {
        let committed = self.event_committed.subscribe();
        let last = self.store.read(events::last_seq).await?;
        let after = cursor.unwrap_or(last);
        Ok((after <= last).then(|| Subscription {
            service: self.0.clone(),
            after,
            committed,
        }))
    }

    pub fn subscribers(self) -> usize {
        self.event_committed.receiver_count()
    }
}

impl Subscription {
    /// Waits for the next events. Dropping the future loses none.
    pub async fn next(&mut self) -> Result<Vec<Event>> {
        loop {
            let after = self.after;
            let page = self
                .service
                .store
                .read(move |db| events::after(db, after, PAGE))
                .await?;
            if let Some(last) = page.last() {
                self.after = last.seq;
                return Ok(page);
            }
            let _ = tokio::time::timeout(POLL, self.committed.changed()).await;
        }
    }
}
