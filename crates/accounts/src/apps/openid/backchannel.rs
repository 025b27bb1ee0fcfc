//! Tells an app that one of its logins has ended (OpenID Connect Back-Channel Logout).

use std::collections::HashSet;
use std::sync::Arc;
use std::time::Duration;

use futures_util::StreamExt;
use futures_util::future::join_all;
use futures_util::stream::FuturesUnordered;
use pds_crypto::jwt::Signer;
use pds_crypto::random;
use pds_identity::{UpstreamError, post_form};
pub use pds_store::backchannel_logouts::Logout;
use pds_store::openid_clients::OpenIdClient;
use pds_store::{self as store, Tx};
use pds_types::{MINUTE, Timestamp};
use secrecy::{ExposeSecret, SecretString};
use serde_json::json;
use tokio::time::MissedTickBehavior;

use super::keys::SigningKeys;
use crate::Result;
use crate::foundation::context::Context;
use crate::foundation::retry::backoff;
use crate::foundation::transaction::Transaction;

const EVENT: &str = "http://schemas.openid.net/event/backchannel-logout";
const TOKEN_LIFETIME: Duration = MINUTE.saturating_mul(2);
const PAUSE: Duration = Duration::from_secs(1);
/// For each app.
const AT_ONCE: i64 = 32;
/// About a week.
const MOST_ATTEMPTS: i64 = 680;
/// About a day. An app refuses when it cannot fetch our keys, but also when it has no such session.
const MOST_REFUSALS: i64 = 100;

pub struct Backchannel<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) keys: SigningKeys<'a>,
}

impl Backchannel<'_> {
    /// Some of those that have failed, and will be tried again.
    pub async fn failing(&self) -> Result<Vec<Logout>> {
        let waiting = self.context.store.read_many(|db| {
            let mut waiting = Vec::new();
            for client in store::backchannel_logouts::clients_with_due(db, Timestamp::NEVER)? {
                waiting.extend(store::backchannel_logouts::due_for(
                    db,
                    &client,
                    Timestamp::NEVER,
                    AT_ONCE,
                )?);
            }
            Ok(waiting)
        });
        let mut waiting = waiting.await?;
        waiting.retain(|logout| logout.last_error.is_some());
        Ok(waiting)
    }

    /// Runs for good. Each app has its own line, so one that hangs holds up no other.
    pub(crate) async fn run(&self) {
        let (mut lines, mut busy) = (FuturesUnordered::new(), HashSet::new());
        let mut ticks = tokio::time::interval(PAUSE);
        ticks.set_missed_tick_behavior(MissedTickBehavior::Delay);
        loop {
            tokio::select! {
                Some(client) = lines.next() => drop(busy.remove(&client)),
                _ = ticks.tick() => {
                    let now = self.context.now();
                    let due = self.context.store.read_many(move |db| store::backchannel_logouts::clients_with_due(db, now));
                    for client in due.await.unwrap_or_default() {
                        if busy.insert(client.clone()) {
                            lines.push(self.work_off(client));
                        }
                    }
                }
            }
        }
    }

    /// Gives the client back once nothing is due for it.
    async fn work_off(&self, client: String) -> String {
        loop {
            match self.send_some(client.clone()).await {
                Ok(true) => continue,
                Ok(false) => {}
                Err(error) => tracing::error!(%error, "could not send back-channel logouts"),
            }
            return client;
        }
    }

    /// Returns whether any was due.
    async fn send_some(&self, client: String) -> Result<bool> {
        let (store, now) = (&self.context.store, self.context.now());
        let due = store
            .read_many(move |db| store::backchannel_logouts::due_for(db, &client, now, AT_ONCE));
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
            "exp": (now + TOKEN_LIFETIME).seconds(),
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
pub(super) fn follow_settings(tx: &mut Transaction, client: &OpenIdClient) -> Result<()> {
    store::backchannel_logouts::readdress(tx.db, client)?;
    for (sid, subject) in store::openid_logins::redeemed_by(tx.db, &client.id)? {
        store::backchannel_logouts::prepare(tx.db, client, &sid, &subject)?;
    }
    Ok(())
}
