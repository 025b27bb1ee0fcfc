//! The service's own record of the time, by which it notices that it has been away.
//!
//! A long outage, a restore from an older copy and a clock that has jumped all look alike: the clock
//! is far ahead of the record. What the database holds may then be stale, or the clock wrong.

use std::time::Duration;

use parking_lot::Mutex;
use pds_store as store;
use pds_types::{DAY, MINUTE, Timestamp};
use serde::{Deserialize, Serialize};

use super::context::Context;
use crate::{Error, Result};

/// Its name among the database's facts. A restore leaves it out.
pub const HEARTBEAT: &str = "heartbeat";

const SAVED_EVERY: Duration = MINUTE;
/// A restart or an upgrade takes less.
const LONGEST_PAUSE: Duration = MINUTE.saturating_mul(10);
/// A clock is believed once it has stayed ahead for as long as it jumped, or for this long.
const LONGEST_DOUBT: Duration = DAY;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Beat {
    /// The time, without any jump that is still in doubt. What cannot be undone goes by this.
    pub steady: Timestamp,
    /// When the service last came back. Nothing that happened since is missing from the database.
    pub unbroken_since: Timestamp,
    /// In steady time.
    doubted_since: Option<Timestamp>,
}

impl Beat {
    fn first(now: Timestamp) -> Self {
        Self {
            steady: now,
            unbroken_since: now,
            doubted_since: None,
        }
    }

    /// `counted` is the steady time by this node's stopwatch, if it has been running.
    fn next(self, counted: Option<Timestamp>, now: Timestamp) -> Self {
        let expected = self.steady.max(counted.unwrap_or_default());
        let ahead = now.since(expected);
        let is_believed = ahead <= LONGEST_PAUSE
            || self
                .doubted_since
                .is_some_and(|since| expected.since(since) >= ahead.min(LONGEST_DOUBT));
        match (is_believed, self.doubted_since) {
            (true, _) => Self {
                steady: now,
                unbroken_since: self.unbroken_since.min(now),
                doubted_since: None,
            },
            (false, Some(_)) => Self {
                steady: expected,
                ..self
            },
            (false, None) => Self {
                steady: expected,
                unbroken_since: now,
                doubted_since: Some(expected),
            },
        }
    }

    fn doubt(self) -> String {
        format!(
            "the clock is well ahead of our last record ({}), after an outage or because it is \
             wrong. Sweeping, timed deletions and the end of suspensions lag behind it for as long \
             as that gap, and at most a day",
            self.steady.to_minute()
        )
    }

    fn is_worth_saving_over(self, saved: Self) -> bool {
        let has_only_moved_on = Self {
            steady: saved.steady,
            ..self
        } == saved;
        !has_only_moved_on || !(saved.steady..saved.steady + SAVED_EVERY).contains(&self.steady)
    }
}

/// The steady time at this node's last beat, and what its stopwatch read then.
#[derive(Default)]
pub(crate) struct Heartbeat(Mutex<Option<(Timestamp, Duration)>>);

impl Heartbeat {
    pub async fn beat(&self, context: &Context) -> Result<Beat> {
        let saved = last_saved(context).await?;
        let beat = {
            let mut last = self.0.lock();
            let (now, stopwatch) = context.clock.now_with_stopwatch();
            let counted = last.map(|(steady, then)| steady + stopwatch.saturating_sub(then));
            let beat = saved.map_or(Beat::first(now), |saved| saved.next(counted, now));
            *last = Some((beat.steady, stopwatch));
            beat
        };
        if beat.doubted_since.is_some() && saved.is_some_and(|saved| saved.doubted_since.is_none())
        {
            tracing::warn!("{}", beat.doubt());
        }
        if saved.is_none_or(|saved| beat.is_worth_saving_over(saved)) {
            let json = serde_json::to_string(&beat).map_err(Error::internal)?;
            context
                .store
                .write(move |db| store::meta::put(db, HEARTBEAT, &json))
                .await?;
        }
        Ok(beat)
    }
}

/// `None` until a server has run on this database, and after a restore.
pub(crate) async fn last_saved(context: &Context) -> Result<Option<Beat>> {
    let json = context.store.read(|db| store::meta::get(db, HEARTBEAT));
    let beat = json.await?.map(|json| serde_json::from_str(&json));
    beat.transpose().map_err(Error::internal)
}

/// What to tell the operator, while the clock is not believed.
pub(crate) async fn doubt(context: &Context) -> Result<Option<String>> {
    let beat = last_saved(context).await?;
    Ok(beat
        .filter(|beat| beat.doubted_since.is_some())
        .map(Beat::doubt))
}
