//! The public event stream.

use std::sync::Arc;
use std::time::Duration;

use pds_store as store;
pub use pds_store::events::{Event, EventKind};
use tokio::sync::watch;

use super::context::Context;
use super::transaction::Transaction;
use crate::{Account, Result};

const PAGE: i64 = 200;
/// Events that another process committed are noticed within this time.
const POLL: Duration = Duration::from_millis(250);

pub(crate) fn append(tx: &mut Transaction, events: &[(EventKind, &Account)]) -> Result<()> {
    tx.effects.wake_event_readers = true;
    Ok(store::events::append(tx.db, events, tx.now)?)
}

pub struct Events<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl Events<'_> {
    /// Starts after `cursor`, or with the next new event. `None` if the cursor is in the future.
    pub async fn subscribe(&self, cursor: Option<i64>) -> Result<Option<Subscription>> {
        let committed = self.context.event_committed.subscribe();
        let last = self.context.store.read(store::events::last_seq).await?;
        let after = cursor.unwrap_or(last);
        if after > last {
            return Ok(None);
        }
        Ok(Some(Subscription {
            context: Arc::clone(self.context),
            after,
            committed,
        }))
    }

    pub fn subscribers(&self) -> usize {
        self.context.event_committed.receiver_count()
    }
}

/// A position in the stream.
pub struct Subscription {
    context: Arc<Context>,
    after: i64,
    committed: watch::Receiver<()>,
}

impl Subscription {
    /// Waits for the next events. Dropping the future loses none.
    pub async fn next(&mut self) -> Result<Vec<Event>> {
        loop {
            let after = self.after;
            let page = self
                .context
                .store
                .read(move |db| store::events::after(db, after, PAGE))
                .await?;
            if let Some(last) = page.last() {
                self.after = last.seq;
                return Ok(page);
            }
            let _ = tokio::time::timeout(POLL, self.committed.changed()).await;
        }
    }
}
