//! Tells an app that one of its logins has ended (OpenID Connect Back-Channel Logout).

use std::sync::Arc;
use std::time::Duration;

use futures_util::future::join_all;
use pds_crypto::jwt::Signer;
use pds_crypto::random;
use pds_identity::{UpstreamError, post_form};
pub use pds_store::backchannel_logouts::Logout;
use pds_store::openid_clients::Client;
use pds_store::{self as store, Tx};
use pds_types::{MINUTE, Timestamp};
use secrecy::{ExposeSecret, SecretString};
use serde_json::json;

use super::keys::SigningKeys;
use crate::Result;
use crate::foundation::context::Context;
use crate::foundation::retry::backoff;
use crate::foundation::transaction::Transaction;

const EVENT: &str = "http://schemas.openid.net/event/backchannel-logout";
const TOKEN_LIFE: Duration = MINUTE.saturating_mul(2);
/// So that an app which hangs holds up the others for one timeout.
const AT_ONCE: i64 = 32;
/// About a week.
const MOST_ATTEMPTS: i64 = 680;
/// About a day. An app refuses when it cannot fetch our keys, but also when it has no such session.
const MOST_REFUSALS: i64 = 100;
const MOST_SHOWN: i64 = 1000;

pub struct Backchannel<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) keys: SigningKeys<'a>,
}

impl Backchannel<'_> {
    /// Some of those that have failed, and will be tried again.
    pub async fn failing(&self) -> Result<Vec<Logout>> {
        let store = &self.context.store;
        let waiting =
            store.read_many(|db| store::backchannel_logouts::due(db, Timestamp::NEVER, MOST_SHOWN));
        let mut waiting = waiting.await?;
        waiting.retain(|logout| logout.last_error.is_some());
        Ok(waiting)
    }

    /// Returns whether any was due.
    pub(crate) async fn send_due(&self) -> Result<bool> {
        let (store, now) = (&self.context.store, self.context.now());
        let due = store.read_many(move |db| store::backchannel_logouts::due(db, now, AT_ONCE));
        let outcomes = join_all(due.await?.into_iter().map(|logout| self.attempt(logout))).await;
        Ok(!outcomes
            .into_iter()
            .collect::<Result<Vec<()>>>()?
            .is_empty())
    }

    async fn attempt(&self, logout: Logout) -> Result<()> {
        let attempts = logout.attempts + 1;
        let (claim, next_attempt) = (logout.clone(), self.context.now() + backoff(attempts));
        let claim = move |tx: &mut Tx| store::backchannel_logouts::claim(tx, &claim, next_attempt);
        if !self.context.store.write(claim).await? {
            return Ok(());
        }
        let token = self.token(&logout).await?;
        let sent = post_form(&logout.uri, &[("logout_token", token.expose_secret())]).await;
        let to_retry = sent.err().filter(|error| {
            let is_last = attempts >= most_attempts(error);
            if attempts == 1 || is_last {
                let fate = if is_last { "given up" } else { "tried again" };
                tracing::warn!(
                    client = logout.client_id,
                    "a back-channel logout failed, and is {fate}: {error}"
                );
            }
            !is_last
        });
        let settle = move |tx: &mut Tx| match to_retry {
            Some(error) => {
                store::backchannel_logouts::note_error(tx, &logout.sid, &error.to_string())
            }
            None => store::backchannel_logouts::delete(tx, &logout.sid),
        };
        Ok(self.context.store.write(settle).await?)
    }

    async fn token(&self, logout: &Logout) -> Result<SecretString> {
        let key = self.keys.current(logout.algorithm).await?;
        let now = self.context.now();
        let claims = json!({
            "iss": self.context.config.openid_issuer(),
            "aud": logout.client_id,
            "sub": logout.subject,
            "sid": logout.sid,
            "iat": now.seconds(),
            "exp": (now + TOKEN_LIFE).seconds(),
            "jti": random::id(),
            "events": { EVENT: {} },
        });
        Ok(key.sign_jwt("logout+jwt", &claims)?)
    }
}

fn most_attempts(error: &UpstreamError) -> i64 {
    match error {
        UpstreamError::Refused { .. } => MOST_REFUSALS,
        _ => MOST_ATTEMPTS,
    }
}

/// For a client whose settings have changed. Its live logins may be older than its address.
pub(super) fn follow_settings(tx: &mut Transaction, client: &Client) -> Result<()> {
    store::backchannel_logouts::readdress(tx.db, client)?;
    for (sid, subject) in store::openid_logins::redeemed_by(tx.db, &client.id)? {
        store::backchannel_logouts::prepare(tx.db, client, &sid, &subject)?;
    }
    Ok(())
}
