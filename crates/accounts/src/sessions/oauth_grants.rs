//! OAuth grants, from the user's approval to the last refresh. A grant is a session like any other,
//! so whatever ends sessions ends it, and its code too.

use std::sync::Arc;
use std::time::Duration;

use pds_crypto::jwk::{Jwk, s256};
use pds_crypto::{random, secrets_match};
use pds_store as store;
use pds_store::oauth::GrantRow;
use pds_store::sessions::SessionKind;
use pds_types::{DAY, Did, MINUTE, Permissions, Scope};
use pds_words::words;
use secrecy::{ExposeSecret, SecretString};
use serde::Deserialize;

use super::caller::Caller;
use super::lifetime::{self, SessionRights};
use super::oauth_requests::{self, AuthorizationRequest};
use super::tokens::{OAUTH_ACCESS_LIFE, Tokens};
use super::{oauth_refresh_tokens as refresh_tokens, old_tokens, revocation, scope_references};
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::single_use;
use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Keys, Origin, Result};

pub(crate) const CODE_LIFE: Duration = MINUTE.saturating_mul(5);
/// In all, for a public client.
pub(crate) const PUBLIC_LIFE: Duration = DAY.saturating_mul(14);
/// From each refresh, for a confidential client.
const CONFIDENTIAL_LIFE: Duration = DAY.saturating_mul(180);

pub(crate) const UNKNOWN: Error = Error::InvalidGrant("It is unknown, expired or revoked");
pub(crate) const CODE_USED: Error =
    Error::InvalidGrant("The code has been used before, so its session has ended");
pub(crate) const TOKEN_USED: Error = Error::InvalidGrant("The refresh token has been used before");

/// A client that has authenticated, as far as its kind does, and the DPoP key that it proved.
pub struct AuthenticatedClient {
    pub client_id: String,
    /// The names of the key that it signed with. Empty for a public client.
    pub key_bindings: Vec<String>,
    pub dpop_key: String,
}

/// What a client sends to turn its code into tokens.
#[derive(Deserialize)]
pub struct CodeExchange {
    pub code: SecretString,
    pub code_verifier: SecretString,
    pub redirect_uri: String,
}

pub struct GrantTokens {
    pub access_token: SecretString,
    pub refresh_token: Option<SecretString>,
    pub expires_in: u64,
    pub scope: String,
    pub subject: Did,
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
                start(tx, &account, request)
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
                let mut grant = lock(tx, &session_id)?.ok_or(UNKNOWN)?;
                if grant.row.issued_at.is_some() {
                    end(tx, &grant, "its code was used twice")?;
                    return tx.commit_and_refuse(CODE_USED);
                }
                bind_client(&mut grant.request, client)?;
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
                issue_tokens(tx, grant, refresh_tokens::first(&session_id))
            })
            .await
    }

    /// `scope` is the grant's with its sets expanded again, if it has any.
    pub async fn refresh(
        &self,
        origin: &Origin,
        client: AuthenticatedClient,
        token: SecretString,
        scope: Option<String>,
    ) -> Result<GrantTokens> {
        let session_id = refresh_tokens::session_of(self.context, &token).await?;
        self.context
            .transaction(origin, move |tx| {
                let mut grant = lock(tx, &session_id)?
                    .filter(|grant| grant.row.refresh_digest.is_some())
                    .ok_or(UNKNOWN)?;
                bind_client(&mut grant.request, client)?;
                let stored = grant.row.refresh_digest.as_deref();
                let is_in_grace =
                    refresh_tokens::is_grace_open(tx, &grant.account, grant.row.issued_at)
                        && refresh_tokens::is_previous(tx.keys, &session_id, stored, &token);
                if refresh_tokens::is_current(tx.keys, stored, &token) {
                    grant.row.issued_at = Some(tx.now);
                } else if !is_in_grace {
                    revocation::record_replay(tx, grant.account.id, &grant.row.session_id)?;
                    return tx.commit_and_refuse(TOKEN_USED);
                }
                if let Some(scope) = scope {
                    grant.request.scope = scope;
                }
                issue_tokens(
                    tx,
                    grant,
                    refresh_tokens::after(tx.keys, &session_id, &token),
                )
            })
            .await
    }

    /// The request behind one of this client's live refresh or access tokens.
    pub async fn request_behind(
        &self,
        token: &SecretString,
        client_id: &str,
    ) -> Result<Option<AuthorizationRequest>> {
        let found = self.find(token, client_id).await?;
        found
            .map(|row| AuthorizationRequest::from_stored(&row.request))
            .transpose()
    }

    /// Ends the grant behind such a token. Any other is ignored.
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
            .transaction(origin, move |tx| match lock(tx, &found.session_id)? {
                Some(grant) => end(tx, &grant, "by the app"),
                None => Ok(()),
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
        let keys = &self.context.keys;
        let stored = row.refresh_digest.as_deref();
        let is_its_token = as_access_token.is_ok()
            || refresh_tokens::is_current(keys, stored, token)
            || refresh_tokens::is_previous(keys, &session_id, stored, token);
        Ok((is_its_token && row.client_id == client_id).then_some(row))
    }
}

/// A grant whose account is locked.
struct Grant {
    account: Account,
    row: GrantRow,
    request: AuthorizationRequest,
}

/// Returns the authorization code.
fn start(
    tx: &mut Transaction,
    account: &Account,
    request: AuthorizationRequest,
) -> Result<SecretString> {
    let session_id = random::id();
    let end = tx.now + CODE_LIFE;
    // Its permissions decide what it may do. The narrowest scope is for whatever asks only about
    // that.
    let rights = SessionRights::until(Scope::AppPass, end);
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

fn lock(tx: &mut Transaction, session_id: &str) -> Result<Option<Grant>> {
    let Some((_, owner)) = store::oauth::grant(tx.db, session_id, tx.now)? else {
        return Ok(None);
    };
    let account = tx.lock_account(owner)?;
    // Read again: it may have changed or ended while we waited for the lock.
    let Some((row, _)) = store::oauth::grant(tx.db, session_id, tx.now)? else {
        return Ok(None);
    };
    let request = AuthorizationRequest::from_stored(&row.request)?;
    Ok(Some(Grant {
        account,
        row,
        request,
    }))
}

fn end(tx: &mut Transaction, Grant { account, row, .. }: &Grant, why: &str) -> Result<()> {
    store::sessions::delete(tx.db, account.id, &row.session_id)?;
    let detail = format!("{} ({why})", row.client_id);
    audit::record(tx, account.id, Action::AppRevoked, &detail)
}

fn issue_tokens(
    tx: &mut Transaction,
    grant: Grant,
    refresh_token: SecretString,
) -> Result<GrantTokens> {
    let Grant {
        account,
        mut row,
        request,
    } = grant;
    let session_end = match (request.refreshable, &request.client_key) {
        (false, _) => tx.now + OAUTH_ACCESS_LIFE,
        (true, None) => request.pushed_at + PUBLIC_LIFE,
        (true, Some(_)) => tx.now + CONFIDENTIAL_LIFE,
    };
    store::sessions::set_expiry(tx.db, &row.session_id, session_end)?;

    let expires_at = session_end.min(tx.now + OAUTH_ACCESS_LIFE);
    let scope = scope_references::for_token(tx, &request.scope)?;
    let access_token =
        Tokens::during(tx).mint_oauth(&account, &row.session_id, &request, &scope, expires_at)?;
    let refresh_token = request.refreshable.then_some(refresh_token);
    row.request = request.to_stored()?;
    row.refresh_digest = refresh_token
        .as_ref()
        .map(|token| refresh_tokens::digest(tx.keys, token));
    store::oauth::save_grant(tx.db, &row)?;
    Ok(GrantTokens {
        access_token,
        refresh_token,
        expires_in: expires_at.since(tx.now).as_secs(),
        scope: request.scope,
        subject: account.did,
    })
}

/// Binds the grant to whichever of the two keys it has not been bound to yet.
fn bind_client(request: &mut AuthorizationRequest, client: AuthenticatedClient) -> Result<()> {
    // A grant without a key is that of a client which was public then, and may have gained one.
    let has_its_key = request
        .client_key
        .as_ref()
        .is_none_or(|bound| client.key_bindings.contains(bound));
    if request.client_id != client.client_id || !has_its_key {
        return Err(Error::InvalidGrant(
            "It was issued to another client, or under another of its keys",
        ));
    }
    if request.dpop_key.iter().any(|key| *key != client.dpop_key) {
        return Err(Error::InvalidGrant("It is bound to another DPoP key"));
    }
    request.dpop_key = Some(client.dpop_key);
    request.client_key = client.key_bindings.into_iter().next();
    Ok(())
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
