//! A name for each request, which joins its error answer to its lines in the log.

use std::cell::Cell;
use std::fmt;
use std::hash::{BuildHasher, RandomState};

pub const HEADER: &str = "x-request-id";

#[derive(Clone, Copy)]
pub struct RequestId(u64);

tokio::task_local! {
    static CURRENT: RequestId;
}

impl RequestId {
    /// It is no secret, but should not tell how many requests there have been.
    pub fn generate() -> Self {
        thread_local! {
            static SOURCE: (RandomState, Cell<u64>) = Default::default();
        }
        SOURCE.with(|(key, count)| Self(key.hash_one(count.replace(count.get() + 1))))
    }

    /// That of the request which is being answered.
    pub fn current() -> Option<Self> {
        CURRENT.try_with(|id| *id).ok()
    }

    pub fn during<F: Future>(self, answering: F) -> impl Future<Output = F::Output> {
        CURRENT.scope(self, answering)
    }
}

impl fmt::Display for RequestId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:016x}", self.0)
    }
}
