//! How logins on this node have ended, for the metrics.

use std::collections::BTreeMap;

use parking_lot::Mutex;

use crate::{Error, Result};

pub(super) const CODE_REQUIRED: &str = "code_required";

#[derive(Default)]
pub(crate) struct LoginCounts(Mutex<BTreeMap<&'static str, u64>>);

impl LoginCounts {
    /// Runs a login, and counts its outcome.
    pub async fn count<T>(&self, login: impl Future<Output = Result<T>>) -> Result<T> {
        let result = login.await;
        self.add(outcome_of(&result));
        result
    }

    pub(super) fn add(&self, outcome: &'static str) {
        *self.0.lock().entry(outcome).or_default() += 1;
    }

    pub fn by_outcome(&self) -> BTreeMap<&'static str, u64> {
        self.0.lock().clone()
    }
}

pub(super) fn outcome_of<T>(result: &Result<T>) -> &'static str {
    match result {
        Ok(_) => "success",
        Err(Error::SecondFactorRequired) => CODE_REQUIRED,
        Err(Error::InvalidCode) => "bad_code",
        Err(Error::BadCredentials | Error::BadPasskey) => "bad_credentials",
        Err(Error::Inactive(_)) => "inactive",
        Err(Error::RateLimited(_)) => "rate_limited",
        Err(Error::Busy) => "busy",
        Err(_) => "error",
    }
}
