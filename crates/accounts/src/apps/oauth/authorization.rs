//! How atproto OAuth grants begin and end.

use std::sync::Arc;

use pds_crypto::jwk::Jwk;
use pds_crypto::random;
use pds_i18n::message;
use pds_store as store;
use pds_store::oauth::GrantRow;
use pds_store::sessions::{Lineage, SessionKind};
use pds_types::{DAY, Permissions};
use secrecy::{ExposeSecret, SecretString};
use serde::Deserialize;

use super::grant::{AuthenticatedClient, GrantTokens, OAuthGrant};
use crate::apps::code_grant::{self, UNKNOWN};
use crate::foundation::context::Context;
use crate::foundation::single_use;
use crate::foundation::transaction::Transaction;
use crate::hosts::kem_keys;
use crate::sessions::caller::Caller;
use crate::sessions::oauth_requests::{self, AuthorizationRequest};
use crate::sessions::tokens::Tokens;
use crate::sessions::{oauth_refresh_tokens as refresh_tokens, old_tokens, scope_references};
use crate::{Account, Error, Keys, RequestContext, Result};

/// What a client sends to turn its code into tokens.
#[derive(Deserialize)]
pub struct CodeExchange {
    pub code: SecretString,
    pub code_verifier: SecretString,
    pub redirect_uri: String,
}

pub struct OAuthAuthorization<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl OAuthAuthorization<'_> {
    /// The key that verifies hosted accounts' tokens. Other accounts' are for this service alone.
    pub fn public_key(&self) -> Jwk {
        Jwk::from(self.context.keys.entryway.public_key())
    }

    /// The scope that a `ref:` in an access token stands for.
    pub async fn dereference(&self, reference: &str) -> Result<String> {
        let scope = scope_references::resolve(self.context, reference).await?;
        scope
            .filter(|scope| scope != reference)
            .ok_or(Error::InvalidScopeReference)
    }

    /// Whether the caller has a live grant to this client for all that it asks now.
    pub async fn has_allowed(&self, caller: &Caller, asked: &AuthorizationRequest) -> Result<bool> {
        let account = caller.account.id;
        let client_id = asked.client_id.clone();
        let now = self.context.now();
        let stored = self
            .context
            .store
            .read_many(move |db| store::oauth::requests_granted(db, account, &client_id, now));
        let wanted = Permissions::known_in(asked.scope_as_asked());
        for earlier in stored.await? {
            let granted = Permissions::known_in(
                AuthorizationRequest::from_stored(&earlier)?.scope_as_asked(),
            );
            if wanted.0.iter().all(|permission| granted.has(permission)) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Spends the request, and returns the authorization code.
    pub async fn approve(
        &self,
        caller: &Caller,
        request_id: String,
        shares_email: bool,
    ) -> Result<SecretString> {
        let recent_login = caller.require_recent_login(self.context.now());
        let approver = caller.clone();
        caller
            .transaction(self.context, move |tx, account| {
                let Some(mut request) = oauth_requests::take(tx, &request_id)? else {
                    return Err(Error::Refused(message!("error-request-gone")));
                };
                if !shares_email {
                    request.withhold_email();
                }
                if request.needs_recent_login() {
                    recent_login?;
                }
                if Permissions::known_in(&request.scope).uses_spaces() {
                    kem_keys::hurry(tx, &account)?;
                }
                let lineage = approver.lineage(tx)?;
                start(tx, &account, lineage, request)
            })
            .await
    }

    pub async fn redeem(
        &self,
        requester: &RequestContext,
        client: AuthenticatedClient,
        exchange: CodeExchange,
    ) -> Result<GrantTokens> {
        self.context
            .transaction(requester, move |tx| {
                let digest = code_digest(tx.keys, &exchange.code);
                let session_id = store::oauth::session_with_code(tx.db, &digest)?.ok_or(UNKNOWN)?;
                let mut grant = OAuthGrant::lock(tx, &session_id)?.ok_or(UNKNOWN)?;
                let CodeExchange {
                    redirect_uri,
                    code_verifier,
                    ..
                } = &exchange;
                let refresh_token =
                    grant
                        .as_code_grant()
                        .redeem(tx, redirect_uri, Some(code_verifier))?;
                grant.bind_client(&client)?;
                let challenge = &grant.request.code_challenge;
                if !single_use::is_first_use(
                    tx,
                    "redeemed code challenge",
                    challenge,
                    tx.now + DAY,
                )? {
                    return Err(Error::InvalidGrant(
                        "That code_challenge has been used before",
                    ));
                }
                grant.row.issued_at = Some(tx.now);
                grant.issue_tokens(tx, refresh_token)
            })
            .await
    }

    /// Ends the grant behind one of this client's live refresh or access tokens. Any other is
    /// ignored.
    pub async fn revoke(
        &self,
        requester: &RequestContext,
        token: &SecretString,
        client_id: &str,
    ) -> Result<()> {
        let Some(found) = self.find(token, client_id).await? else {
            return Ok(());
        };
        self.context
            .transaction(requester, move |tx| {
                match OAuthGrant::lock(tx, &found.session_id)? {
                    Some(grant) => grant.as_code_grant().end(tx, "by the app"),
                    None => Ok(()),
                }
            })
            .await
    }

    async fn find(&self, token: &SecretString, client_id: &str) -> Result<Option<GrantRow>> {
        let text = token.expose_secret();
        let as_access_token = match Tokens::of(self.context).verify_oauth(text) {
            Ok(claims) => Ok(claims),
            Err(_) => old_tokens::verify_oauth(self.context, text).await,
        };
        let session_id = match &as_access_token {
            Ok(claims) => claims.sid.clone(),
            Err(Error::InvalidToken | Error::RevokedToken) => {
                refresh_tokens::session_of(self.context, token).await?
            }
            Err(_) => return as_access_token.map(|_| None),
        };
        let now = self.context.now();
        let found = self
            .context
            .store
            .read_by(session_id.as_str(), move |db, id| {
                store::oauth::grant(db, id, now)
            })
            .await?;
        let Some((row, _)) = found else {
            return Ok(None);
        };
        let is_its_token =
            as_access_token.is_ok() || refresh_tokens::is_recent(&self.context.keys, &row, token);
        Ok((is_its_token && row.client_id == client_id).then_some(row))
    }
}

/// Returns the authorization code.
fn start(
    tx: &mut Transaction,
    account: &Account,
    lineage: Lineage,
    request: AuthorizationRequest,
) -> Result<SecretString> {
    let session_id = random::id();
    code_grant::begin(
        tx,
        account,
        &session_id,
        SessionKind::OAuth,
        lineage,
        &request.client_id,
    )?;

    let code = format!("cod-{}", random::hex_secret()).into();
    let row = GrantRow {
        session_id,
        request: request.to_stored()?,
        client_id: request.client_id,
        code_digest: code_digest(tx.keys, &code),
        refresh_digest: None,
        issued_at: None,
    };
    store::oauth::insert_grant(tx.db, &row)?;
    Ok(code)
}

fn code_digest(keys: &Keys, code: &SecretString) -> String {
    keys.vault.digest("OAuth code", code.expose_secret())
}
