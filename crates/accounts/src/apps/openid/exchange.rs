//! Turning an OpenID client's code or refresh token into new tokens.

use std::sync::Arc;
use std::time::Duration;

use pds_crypto::KeyPair;
use pds_store as store;
use pds_types::DAY;
use secrecy::{ExposeSecret, SecretString};
use serde::Deserialize;

use super::clients::OpenIdClient;
use super::grant::{self, OpenIdGrant};
use super::keys::SigningKeys;
use super::profiles::Profiles;
use super::scope::OpenIdScope;
use super::tokens;
use crate::apps::code_grant::{Rotation, UNKNOWN};
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::sessions::oauth_refresh_tokens as refresh_tokens;
use crate::{Error, RequestContext, Result};

/// From each refresh.
const LOGIN_LIFETIME: Duration = DAY.saturating_mul(30);

#[derive(Deserialize)]
pub struct CodeRequest {
    pub code: SecretString,
    pub redirect_uri: String,
    pub code_verifier: Option<SecretString>,
}

#[derive(Deserialize)]
pub struct RefreshRequest {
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
        requester: &RequestContext,
        client: OpenIdClient,
        grant: CodeRequest,
    ) -> Result<Issued> {
        let key = self.keys.current(client.algorithm).await?;
        let redeemed = self.context.transaction(requester, move |tx| {
            let digest = grant::code_digest(tx.keys, &grant.code);
            let session_id =
                store::openid_logins::session_with_code(tx.db, &digest)?.ok_or(UNKNOWN)?;
            let login = lock(tx, &session_id, &client)?;
            let refresh_token = login.as_code_grant().redeem(
                tx,
                &grant.redirect_uri,
                grant.code_verifier.as_ref(),
            )?;
            store::backchannel_logouts::prepare(
                tx.db,
                &login.client,
                &session_id,
                &login.account.did,
            )?;
            renew(tx, &login, &refresh_token)?;
            Ok((login, refresh_token))
        });
        let (login, refresh_token) = redeemed.await?;
        self.issue(&key, login, refresh_token).await
    }

    pub async fn refresh(
        &self,
        requester: &RequestContext,
        client: OpenIdClient,
        grant: RefreshRequest,
    ) -> Result<Issued> {
        let key = self.keys.current(client.algorithm).await?;
        let rotated = self.context.transaction(requester, move |tx| {
            let token = &grant.refresh_token;
            let session_id =
                refresh_tokens::session_named_in(token.expose_secret()).ok_or(UNKNOWN)?;
            let mut login = lock(tx, session_id, &client)?;
            let Rotation { next, is_repeat } = login.as_code_grant().rotate(tx, token)?;
            if !is_repeat {
                renew(tx, &login, &next)?;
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
        login: OpenIdGrant,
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

fn lock(tx: &mut Transaction, session_id: &str, client: &OpenIdClient) -> Result<OpenIdGrant> {
    let login = OpenIdGrant::lock(tx, session_id)?.filter(|login| login.client.id == client.id);
    let login = login.ok_or(UNKNOWN)?;
    if !login.is_admitted() {
        return Err(Error::InvalidGrant("The account is not active"));
    }
    Ok(login)
}

fn renew(tx: &mut Transaction, login: &OpenIdGrant, refresh_token: &SecretString) -> Result<()> {
    store::sessions::set_expiry(tx.db, login.session_id(), tx.now + LOGIN_LIFETIME)?;
    let digest = refresh_tokens::digest(tx.keys, refresh_token);
    Ok(store::openid_logins::set_refresh_token(
        tx.db,
        login.session_id(),
        &digest,
        tx.now,
    )?)
}
