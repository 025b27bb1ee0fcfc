//! The claims of tokens that have been verified lately. The same bytes cannot verify otherwise.
//! Whether a token has expired or its session has ended is not kept here, and is asked every time.

use std::num::NonZeroUsize;
use std::sync::Arc;

use lru::LruCache;
use parking_lot::Mutex;
use pds_crypto::sha256;

use super::tokens::SessionClaims;
use crate::Result;

/// About 10 MiB.
const MOST_KEPT: NonZeroUsize = NonZeroUsize::new(20_000).unwrap();

/// What a token was verified as. It passes for nothing else.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Use {
    Access,
    OAuth,
    Refresh,
}

/// Holds a token's hash, and never the token.
type Key = (Use, [u8; 32]);

pub(crate) struct VerifiedTokens(Mutex<LruCache<Key, Arc<SessionClaims>>>);

impl VerifiedTokens {
    pub fn new() -> Self {
        Self(Mutex::new(LruCache::sparse(MOST_KEPT)))
    }

    /// For a token that comes many times.
    pub(super) fn get_or(
        &self,
        purpose: Use,
        token: &str,
        verify: impl FnOnce() -> Result<SessionClaims>,
    ) -> Result<Arc<SessionClaims>> {
        let key = (purpose, sha256(token));
        if let Some(claims) = self.0.lock().get(&key) {
            return Ok(Arc::clone(claims));
        }
        let claims = Arc::new(verify()?);
        self.0.lock().put(key, Arc::clone(&claims));
        Ok(claims)
    }

    /// For a token that we have just signed.
    pub(super) fn put(&self, purpose: Use, token: &str, claims: SessionClaims) {
        self.0
            .lock()
            .put((purpose, sha256(token)), Arc::new(claims));
    }

    /// For a token that comes once.
    pub(super) fn take(&self, purpose: Use, token: &str) -> Option<SessionClaims> {
        let key = (purpose, sha256(token));
        self.0.lock().pop(&key).map(Arc::unwrap_or_clone)
    }
}
