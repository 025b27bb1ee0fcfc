use std::time::Duration;

use pds_types::MINUTE;

/// How long to wait after so many failed attempts: 5 seconds, doubling to 15 minutes.
pub(crate) fn backoff(attempts: i64) -> Duration {
    let doublings = (attempts - 1).clamp(0, 10);
    Duration::from_secs(5 << doublings).min(15 * MINUTE)
}
