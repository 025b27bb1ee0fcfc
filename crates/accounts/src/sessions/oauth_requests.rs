//! Pushed authorization requests, while they wait for the user's answer.
//!
//! Checking clients and their requests is the `oauth` crate's part.

use std::sync::Arc;
use std::time::Duration;

use pds_crypto::random;
use pds_store as store;
use pds_types::{HOUR, MINUTE, Permissions, Timestamp};
use serde::{Deserialize, Serialize};

use crate::foundation::context::Context;
use crate::foundation::limits::{self, PUSHED_REQUESTS};
use crate::foundation::single_use;
use crate::foundation::transaction::Transaction;
use crate::{Error, Keys, RequestContext, Result};

pub const REQUEST_URI_PREFIX: &str = "urn:ietf:params:oauth:request_uri:";
pub const REQUEST_LIFETIME: Duration = MINUTE.saturating_mul(10);
/// Once a browser has come with it. Long enough to sign up, or to reset a password by mail.
pub const OPENED_REQUEST_LIFETIME: Duration = HOUR;

/// What a client has asked for, once that has been checked. It is stored as JSON, so new fields
/// need defaults.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct AuthorizationRequest {
    pub client_id: String,
    /// What it calls itself, if the operator trusts it.
    #[serde(default)]
    pub trusted_name: Option<String>,
    /// Names the key with which a confidential client signed. The grant is bound to it.
    pub client_key: Option<String>,
    /// The thumbprint of the DPoP key. `None` only before the code is redeemed.
    pub dpop_key: Option<String>,
    pub redirect_uri: String,
    pub answer_in_fragment: bool,
    #[serde(default)]
    pub answer_in_form: bool,
    /// May be empty.
    pub state: String,
    pub code_challenge: String,
    /// As the client spelled it, with its permission sets and its spaces' collections written out.
    pub scope: String,
    /// The same before that. Release 1 did not store it.
    #[serde(default)]
    pub asked_scope: Option<String>,
    /// The languages that the app would like the pages in.
    #[serde(default)]
    pub ui_locales: Option<String>,
    pub refreshable: bool,
    pub login_hint: Option<String>,
    pub prompt: Option<String>,
    pub pushed_at: Timestamp,
}

/// How the answer to a request travels to the app.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub enum ResponseMode {
    Query,
    Fragment,
    FormPost,
}

impl AuthorizationRequest {
    pub fn response_mode(&self) -> ResponseMode {
        match (self.answer_in_form, self.answer_in_fragment) {
            (true, _) => ResponseMode::FormPost,
            (false, true) => ResponseMode::Fragment,
            (false, false) => ResponseMode::Query,
        }
    }

    /// Handing an app such power takes what using it on the account pages does.
    pub fn needs_recent_login(&self) -> bool {
        Permissions::known_in(&self.scope).manages_account()
    }

    pub fn scope_as_asked(&self) -> &str {
        self.asked_scope.as_deref().unwrap_or(&self.scope)
    }

    pub fn withhold_email(&mut self) {
        for scope in self.asked_scope.iter_mut().chain([&mut self.scope]) {
            let others = scope
                .split(' ')
                .filter(|word| !Permissions::known_in(word).reads_email());
            *scope = Vec::from_iter(others).join(" ");
        }
    }

    pub(crate) fn from_stored(json: &str) -> Result<Self> {
        serde_json::from_str(json).map_err(Error::internal)
    }

    pub(crate) fn to_stored(&self) -> Result<String> {
        serde_json::to_string(self).map_err(Error::internal)
    }
}

pub struct OAuthRequests<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl OAuthRequests<'_> {
    /// Returns whether a client's assertion is new, and spends it.
    pub async fn spend_assertion(
        &self,
        client_id: &str,
        jti: &str,
        until: Timestamp,
    ) -> Result<bool> {
        let name = format!("{client_id} {jti}");
        single_use::spend(self.context, "client assertion", &name, until).await
    }

    /// Returns the request's id.
    pub async fn push(
        &self,
        requester: &RequestContext,
        request: AuthorizationRequest,
    ) -> Result<String> {
        self.context
            .transaction(requester, move |tx| {
                let id = format!("req-{}", random::id());
                let digest = digest(tx.keys, &id);
                let expires_at = tx.now + REQUEST_LIFETIME;
                let terms = request.to_stored()?;
                let size = u32::try_from(terms.len().div_ceil(1024)).unwrap_or(u32::MAX);
                for charge in PUSHED_REQUESTS.per_address(tx.requester) {
                    limits::charge(tx, &charge.weighing(size))?;
                }
                store::oauth::push_request(tx.db, &digest, &terms, expires_at)?;
                Ok(id)
            })
            .await
    }

    pub async fn pending(&self, id: &str) -> Result<Option<AuthorizationRequest>> {
        let digest = digest(&self.context.keys, id);
        let now = self.context.now();
        let stored = self
            .context
            .store
            .read(move |db| store::oauth::request(db, &digest, now))
            .await?;
        stored
            .as_deref()
            .map(AuthorizationRequest::from_stored)
            .transpose()
    }

    pub async fn note_opened(&self, id: &str, request: &AuthorizationRequest) -> Result<()> {
        let digest = digest(&self.context.keys, id);
        let expires_at = request.pushed_at + OPENED_REQUEST_LIFETIME;
        let extend =
            move |db: &mut store::Tx| store::oauth::extend_request(db, &digest, expires_at);
        Ok(self.context.store.write(extend).await?)
    }

    pub async fn deny(&self, id: String) -> Result<()> {
        self.context
            .transaction(&RequestContext::SYSTEM, move |tx| take(tx, &id))
            .await?;
        Ok(())
    }
}

/// Removes a request that is being answered. Of concurrent calls, one gets it.
pub(crate) fn take(tx: &mut Transaction, id: &str) -> Result<Option<AuthorizationRequest>> {
    let stored = store::oauth::take_request(tx.db, &digest(tx.keys, id), tx.now)?;
    stored
        .as_deref()
        .map(AuthorizationRequest::from_stored)
        .transpose()
}

fn digest(keys: &Keys, id: &str) -> String {
    keys.vault.digest("OAuth request", id)
}
