//! The refresh tokens of a session that have been replaced and still answer.
//!
//! They are listed in the session's one row, so the list must stay short however often it rotates.
//! For that a `jti` ends in a serial number. A token that is not listed was replaced later than any
//! with a lower serial, and so is in its grace while one of those is.

use std::time::Duration;

use pds_crypto::random;
use pds_store::refresh_tokens::RefreshRecord;
use pds_types::Timestamp;
use serde::{Deserialize, Serialize};

use crate::{Error, Result};

/// Up to this many, every token is listed.
const ALL_LISTED: usize = 8;
/// Beyond that, a token may lose one part in this many of its grace.
const PARTS: u32 = 16;

/// Each `jti` with the end of its grace in epoch milliseconds, oldest first.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Replaced(Vec<(String, i64)>);

impl Replaced {
    pub fn of(record: &RefreshRecord) -> Result<Self> {
        serde_json::from_str(&record.replaced).map_err(Error::internal)
    }

    pub fn to_stored(&self) -> Result<String> {
        serde_json::to_string(self).map_err(Error::internal)
    }

    pub fn push(&mut self, jti: String, until: Timestamp) {
        self.0.push((jti, until.millis()));
    }

    /// Adds the token that is being replaced now, and forgets what is no longer needed.
    pub fn note_rotation(&mut self, jti: String, now: Timestamp, grace: Duration) {
        if grace.is_zero() {
            return self.0.clear();
        }
        self.0.retain(|(_, until)| now.millis() < *until);
        if let [.., (_, before), (last_jti, last)] = &self.0[..]
            && self.0.len() >= ALL_LISTED
            && serial_of(last_jti) > 0
            && Timestamp::from_millis(*last) <= Timestamp::from_millis(*before) + grace / PARTS
        {
            self.0.pop();
        }
        self.push(jti, now + grace);
    }

    fn covers(&self, jti: &str, current: &str, now: Timestamp) -> bool {
        let serial = serial_of(jti);
        let is_at_or_before = |listed: &str| {
            listed == jti || (serial_of(listed) < serial && serial < serial_of(current))
        };
        self.0
            .iter()
            .any(|(listed, until)| now.millis() < *until && is_at_or_before(listed))
    }
}

/// Whether a token of this session is the current one or in its grace.
pub(super) fn is_on_file(record: &RefreshRecord, jti: &str, now: Timestamp) -> Result<bool> {
    Ok(record.jti == jti || Replaced::of(record)?.covers(jti, &record.jti, now))
}

/// The serial follows the clock, so that it still rises for a session that has been away at a PDS.
pub(super) fn jti_after(previous: &str, now: Timestamp) -> String {
    let serial = now.millis().max(serial_of(previous).saturating_add(1));
    format!("{}.{serial}", random::id())
}

/// A session's first token has none, nor has one from release 1 or from a PDS.
fn serial_of(jti: &str) -> i64 {
    jti.split_once('.')
        .and_then(|(_, serial)| serial.parse().ok())
        .unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_token_outlives_its_grace_or_loses_over_a_sixteenth_and_the_list_stays_short() {
        const GRACE: Duration = Duration::from_secs(1600);
        let mut now = Timestamp::from_seconds(1_800_000_000);
        let mut current = random::id();
        let mut replaced = Replaced::default();
        let mut history = Vec::<(String, Timestamp)>::new();
        for pause in [0, 1, 0, 30, 99, 2, 101, 7]
            .repeat(30)
            .into_iter()
            .chain([1500, 99, 1, 1600])
        {
            now = now + Duration::from_secs(pause);
            for (jti, at) in &history {
                let age = now.since(*at);
                let answers = replaced.covers(jti, &current, now);
                assert!(if answers {
                    age < GRACE
                } else {
                    age >= GRACE - GRACE / PARTS
                });
            }
            replaced.note_rotation(current.clone(), now, GRACE);
            assert!(replaced.0.len() <= ALL_LISTED + PARTS as usize + 1);
            history.push((current.clone(), now));
            current = jti_after(&current, now);
            for stranger in [random::id(), jti_after(&current, now)] {
                assert!(!replaced.covers(&stranger, &current, now));
            }
        }
    }
}
