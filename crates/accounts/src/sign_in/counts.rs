//! How logins on this node have ended, for the metrics and the console's plot.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU32, Ordering};

use parking_lot::Mutex;

use crate::foundation::context::Context;
use crate::foundation::tallies;
use crate::{Error, Result};

pub(super) const CODE_REQUIRED: &str = "code_required";
const BAD_CODE: &str = "bad_code";
const BAD_CREDENTIALS: &str = "bad_credentials";

#[derive(Default)]
pub(crate) struct LoginCounts {
    by_outcome: Mutex<BTreeMap<&'static str, u64>>,
    /// Gathered here, so that a flood of them costs one write now and then.
    unsaved_failures: AtomicU32,
}

impl LoginCounts {
    /// Runs a login, and counts its outcome.
    pub async fn count<T>(&self, login: impl Future<Output = Result<T>>) -> Result<T> {
        let result = login.await;
        self.add(outcome_of(&result));
        result
    }

    pub(super) fn add(&self, outcome: &'static str) {
        *self.by_outcome.lock().entry(outcome).or_default() += 1;
        if [BAD_CODE, BAD_CREDENTIALS].contains(&outcome) {
            self.unsaved_failures.fetch_add(1, Ordering::Relaxed);
        }
    }

    pub async fn save_failures(&self, context: &Context) -> Result<()> {
        match self.unsaved_failures.swap(0, Ordering::Relaxed) {
            0 => Ok(()),
            count => tallies::add_failed_logins(context, count).await,
        }
    }

    pub fn by_outcome(&self) -> BTreeMap<&'static str, u64> {
        self.by_outcome.lock().clone()
    }
}

pub(super) fn outcome_of<T>(result: &Result<T>) -> &'static str {
    match result {
        Ok(_) => "success",
        Err(Error::SecondFactorRequired) => CODE_REQUIRED,
        Err(Error::InvalidCode) => BAD_CODE,
        Err(Error::BadCredentials | Error::BadPasskey) => BAD_CREDENTIALS,
        Err(Error::Inactive(_)) => "inactive",
        Err(Error::RateLimited(_)) => "rate_limited",
        Err(Error::Busy) => "busy",
        Err(_) => "error",
    }
}
