//! Turning an OpenID client's code or refresh token into new tokens.

use std::sync::Arc;
use std::time::Duration;

use pds_crypto::KeyPair;
use pds_store as store;
use pds_types::DAY;
use secrecy::{ExposeSecret, SecretString};
use serde::Deserialize;

use super::clients::Client;
use super::keys::SigningKeys;
use super::login::{self, Login};
use super::profiles::Profiles;
use super::scope::OpenIdScope;
use super::tokens;
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::sessions::oauth_grants::{CODE_USED, TOKEN_USED, UNKNOWN, check_verifier};
use crate::sessions::{oauth_refresh_tokens as refresh_tokens, revocation};
use crate::{Error, Origin, Result};

/// From each refresh.
const LOGIN_LIFE: Duration = DAY.saturating_mul(30);

#[derive(Deserialize)]
pub struct CodeGrant {
    pub code: SecretString,
    pub redirect_uri: String,
    pub code_verifier: Option<SecretString>,
}

#[derive(Deserialize)]
pub struct RefreshGrant {
    pub refresh_token: SecretString,
    /// Narrows the new access and ID tokens, and not the login.
    pub scope: Option<String>,
}

pub struct Issued {
    pub access_token: SecretString,
    pub refresh_token: SecretString,
    pub id_token: SecretString,
    pub scope: OpenIdScope,
}

pub struct Exchange<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) keys: SigningKeys<'a>,
    pub(crate) profiles: &'a Profiles,
}

/// In each, `client` has authenticated. The key is read first, so that a failure to get it spends
/// nothing.
impl Exchange<'_> {
    pub async fn redeem(
        &self,
        origin: &Origin,
        client: Client,
        grant: CodeGrant,
    ) -> Result<Issued> {
        let key = self.keys.current(client.algorithm).await?;
        let redeemed = self.context.transaction(origin, move |tx| {
            let digest = login::code_digest(tx.keys, &grant.code);
            let session_id =
                store::openid_logins::session_with_code(tx.db, &digest)?.ok_or(UNKNOWN)?;
            let login = lock(tx, &session_id, &client)?;
            if login.row.issued_at.is_some() {
                login.end(tx, "its code was used twice")?;
                return tx.commit_and_refuse(CODE_USED);
            }
            check_code_grant(&login, &grant)?;
            store::backchannel_logouts::prepare(
                tx.db,
                &login.client,
                &session_id,
                &login.account.did,
            )?;
            let refresh_token = refresh_tokens::first(tx.keys, &session_id);
            renew(tx, &login, &refresh_token)?;
            Ok((login, refresh_token))
        });
        let (login, refresh_token) = redeemed.await?;
        self.issue(&key, login, refresh_token).await
    }

    pub async fn refresh(
        &self,
        origin: &Origin,
        client: Client,
        grant: RefreshGrant,
    ) -> Result<Issued> {
        let key = self.keys.current(client.algorithm).await?;
        let rotated = self.context.transaction(origin, move |tx| {
            let token = &grant.refresh_token;
            let session_id =
                refresh_tokens::session_named_in(token.expose_secret()).ok_or(UNKNOWN)?;
            let mut login = lock(tx, session_id, &client)?;
            let next = refresh_tokens::after(tx.keys, session_id, token);
            let stored = login.row.refresh_digest.as_deref();
            if refresh_tokens::is_current(tx.keys, stored, token) {
                renew(tx, &login, &next)?;
            } else if !refresh_tokens::was_issued(tx.keys, session_id, stored, token) {
                return Err(UNKNOWN);
            } else if !is_in_grace(tx, &login, token) {
                revocation::record_replay(tx, login.account.id, session_id)?;
                return tx.commit_and_refuse(TOKEN_USED);
            }
            if let Some(asked) = grant.scope.as_deref().map(OpenIdScope::known_in) {
                if !login.scope.covers(&asked) {
                    return Err(Error::ScopeNotGranted);
                }
                login.scope = asked;
            }
            Ok((login, next))
        });
        let (login, refresh_token) = rotated.await?;
        self.issue(&key, login, refresh_token).await
    }

    /// Outside the transaction, as an RSA signature would hold up other writers.
    async fn issue(
        &self,
        key: &KeyPair,
        login: Login,
        refresh_token: SecretString,
    ) -> Result<Issued> {
        let claims = login.claims(self.context, self.profiles).await;
        Ok(Issued {
            access_token: tokens::mint_access(self.context, key, &login, claims.clone())?,
            id_token: tokens::mint_id(self.context, key, &login, claims)?,
            refresh_token,
            scope: login.scope,
        })
    }
}

fn lock(tx: &mut Transaction, session_id: &str, client: &Client) -> Result<Login> {
    let login = Login::lock(tx, session_id)?.filter(|login| login.client.id == client.id);
    let login = login.ok_or(UNKNOWN)?;
    if !login.is_admitted() {
        return Err(Error::InvalidGrant("The account is not active"));
    }
    Ok(login)
}

fn check_code_grant(login: &Login, grant: &CodeGrant) -> Result<()> {
    if grant.redirect_uri != login.row.redirect_uri {
        return Err(Error::InvalidGrant(
            "redirect_uri is not the one in the request",
        ));
    }
    match (&grant.code_verifier, &login.row.code_challenge) {
        (Some(verifier), Some(challenge)) => check_verifier(verifier, challenge),
        (None, None) => Ok(()),
        (None, Some(_)) => Err(Error::InvalidGrant("code_verifier is missing")),
        // Someone has taken the challenge out of the request (RFC 9700, 4.8).
        (Some(_), None) => Err(Error::InvalidGrant("The request had no code_challenge")),
    }
}

fn is_in_grace(tx: &Transaction, login: &Login, token: &SecretString) -> bool {
    let stored = login.row.refresh_digest.as_deref();
    refresh_tokens::is_grace_open(tx, &login.account, login.row.issued_at)
        && refresh_tokens::is_previous(tx.keys, login.session_id(), stored, token)
}

fn renew(tx: &mut Transaction, login: &Login, refresh_token: &SecretString) -> Result<()> {
    store::sessions::set_expiry(tx.db, login.session_id(), tx.now + LOGIN_LIFE)?;
    let digest = refresh_tokens::digest(tx.keys, refresh_token);
    Ok(store::openid_logins::set_refresh_token(
        tx.db,
        login.session_id(),
        &digest,
        tx.now,
    )?)
}
