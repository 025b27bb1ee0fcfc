//! How OAuth grants begin and end. A grant is a session like any other, so whatever ends sessions
//! ends it, and its code too.

use std::sync::Arc;
use std::time::Duration;

use pds_crypto::jwk::{Jwk, s256};
use pds_crypto::{random, secrets_match};
use pds_store as store;
use pds_store::oauth::GrantRow;
use pds_store::sessions::{Lineage, SessionKind};
use pds_types::{DAY, MINUTE, Permissions};
use pds_words::words;
use secrecy::{ExposeSecret, SecretString};
use serde::Deserialize;

use super::caller::Caller;
use super::grant::{AuthenticatedClient, Grant, GrantTokens};
use super::lifetime::{self, SessionRights};
use super::oauth_requests::{self, AuthorizationRequest};
use super::tokens::Tokens;
use super::{oauth_refresh_tokens as refresh_tokens, old_tokens, scope_references};
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::single_use;
use crate::foundation::transaction::Transaction;
use crate::hosts::kem_keys;
use crate::{Account, Error, Keys, Origin, Result};

pub(crate) const CODE_LIFE: Duration = MINUTE.saturating_mul(5);

pub(crate) const UNKNOWN: Error = Error::InvalidGrant("It is unknown, expired or revoked");
pub(crate) const CODE_USED: Error =
    Error::InvalidGrant("The code has been used before, so its session has ended");
pub(crate) const TOKEN_USED: Error = Error::InvalidGrant("The refresh token has been used before");

/// What a client sends to turn its code into tokens.
#[derive(Deserialize)]
pub struct CodeExchange {
    pub code: SecretString,
    pub code_verifier: SecretString,
    pub redirect_uri: String,
}

pub struct Grants<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl Grants<'_> {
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
                    return Err(Error::Refused(words!("error-request-gone")));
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
        origin: &Origin,
        client: AuthenticatedClient,
        exchange: CodeExchange,
    ) -> Result<GrantTokens> {
        self.context
            .transaction(origin, move |tx| {
                let digest = code_digest(tx.keys, &exchange.code);
                let session_id = store::oauth::session_with_code(tx.db, &digest)?.ok_or(UNKNOWN)?;
                let mut grant = Grant::lock(tx, &session_id)?.ok_or(UNKNOWN)?;
                if grant.row.issued_at.is_some() {
                    end(tx, &grant, "its code was used twice")?;
                    return tx.commit_and_refuse(CODE_USED);
                }
                grant.bind_client(&client)?;
                check_exchange(&grant.request, &exchange)?;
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
                grant.issue_tokens(tx, refresh_tokens::first(tx.keys, &session_id))
            })
            .await
    }

    /// Ends the grant behind one of this client's live refresh or access tokens. Any other is
    /// ignored.
    pub async fn revoke(
        &self,
        origin: &Origin,
        token: &SecretString,
        client_id: &str,
    ) -> Result<()> {
        let Some(found) = self.find(token, client_id).await? else {
            return Ok(());
        };
        self.context
            .transaction(origin, move |tx| {
                match Grant::lock(tx, &found.session_id)? {
                    Some(grant) => end(tx, &grant, "by the app"),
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
    let end = tx.now + CODE_LIFE;
    // Its permissions decide what it may do. The narrowest scope is for whatever asks only about
    // that.
    let rights = SessionRights::of_app(end, lineage);
    lifetime::begin(tx, account, &session_id, SessionKind::OAuth, rights, end)?;
    audit::record(tx, account.id, Action::AppAuthorized, &request.client_id)?;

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

fn end(tx: &mut Transaction, Grant { account, row, .. }: &Grant, why: &str) -> Result<()> {
    store::sessions::delete(tx.db, account.id, &row.session_id)?;
    let detail = format!("{} ({why})", row.client_id);
    audit::record(tx, account.id, Action::AppRevoked, &detail)
}

fn check_exchange(request: &AuthorizationRequest, exchange: &CodeExchange) -> Result<()> {
    if exchange.redirect_uri != request.redirect_uri {
        return Err(Error::InvalidGrant(
            "redirect_uri is not the one in the request",
        ));
    }
    check_verifier(&exchange.code_verifier, &request.code_challenge)
}

/// PKCE, by the method `S256`.
pub(crate) fn check_verifier(verifier: &SecretString, challenge: &str) -> Result<()> {
    let verifier = verifier.expose_secret();
    let is_well_formed = (43..=128).contains(&verifier.len());
    if !is_well_formed || !secrets_match(s256(verifier), challenge) {
        return Err(Error::InvalidGrant(
            "code_verifier does not match the challenge",
        ));
    }
    Ok(())
}

fn code_digest(keys: &Keys, code: &SecretString) -> String {
    keys.vault.digest("OAuth code", code.expose_secret())
}
