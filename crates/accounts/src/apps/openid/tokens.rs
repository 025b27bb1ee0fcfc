//! The tokens of an OpenID login. Each kind is made in a way of its own, so none can pass for
//! another, or for any other token of this service.

use std::sync::Arc;
use std::time::Duration;

use pds_crypto::jwt::{Jwt, Signer};
use pds_crypto::{KeyPair, random};
use pds_store as store;
use pds_types::{Did, MINUTE, Timestamp};
use secrecy::{ExposeSecret, SecretString};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::clients::AccessTokenFormat;
use super::grant::{self, CODE_PREFIX, OpenIdGrant};
use super::keys::SigningKeys;
use super::profiles::Profiles;
use super::scope::OpenIdScope;
use crate::foundation::context::Context;
use crate::foundation::tickets::Ticket;
use crate::sessions::oauth_refresh_tokens as refresh_tokens;
use crate::{Error, Result};

const OPAQUE_PREFIX: &str = "oidc-access-";
const ACCESS_TYP: &str = "at+jwt";
const ID_TYP: &str = "JWT";
/// Of access and ID tokens. An app that refreshes learns of a login's end within this.
pub const TOKEN_LIFETIME: Duration = MINUTE.saturating_mul(15);
const ACCESS_PURPOSE: &str = "OpenID access token";

#[derive(Serialize, Deserialize)]
struct Access {
    session_id: String,
    scope: OpenIdScope,
}

#[derive(Deserialize)]
struct AccessClaims {
    sid: String,
    scope: String,
    exp: i64,
}

/// A code or a token, and the login that it is of.
pub struct Presented {
    pub login: OpenIdGrant,
    pub kind: TokenKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TokenKind {
    Code,
    Access {
        expires_at: Timestamp,
    },
    Refresh,
    /// The refresh token before the current one.
    Replaced,
}

impl Presented {
    /// Whether it is a token that would be honoured now.
    pub fn is_active(&self) -> bool {
        matches!(self.kind, TokenKind::Access { .. } | TokenKind::Refresh)
            && self.login.is_admitted()
    }
}

/// What an ID token of ours says of its login. It may have expired.
#[derive(Deserialize)]
pub struct IdTokenHint {
    pub aud: String,
    pub sub: Did,
    pub sid: String,
    pub auth_time: i64,
}

pub struct OpenIdTokens<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) keys: SigningKeys<'a>,
    pub(crate) profiles: &'a Profiles,
}

impl OpenIdTokens<'_> {
    /// `None` if it is not ours or has expired, or its login has ended. Nothing is spent.
    pub async fn look_up(&self, secret: &SecretString) -> Result<Option<Presented>> {
        let text = secret.expose_secret();
        if self.is_access_token(text) {
            self.look_up_access(text).await
        } else if text.starts_with(CODE_PREFIX) {
            self.look_up_code(secret).await
        } else {
            self.look_up_refresh(secret).await
        }
    }

    /// The login behind an access token.
    pub async fn authenticate(&self, token: &str) -> Result<OpenIdGrant> {
        let found = self
            .look_up_access(token)
            .await?
            .filter(Presented::is_active);
        Ok(found.ok_or(Error::InvalidToken)?.login)
    }

    /// By its form alone.
    pub fn is_access_token(&self, token: &str) -> bool {
        token.starts_with(OPAQUE_PREFIX) || self.unverified(token, ACCESS_TYP).is_some()
    }

    /// What the login's scope lets its client know, as it is now.
    pub async fn claims(&self, login: &OpenIdGrant) -> Value {
        login.claims(self.context, self.profiles).await
    }

    pub async fn read_hint(&self, id_token: &str) -> Result<Option<IdTokenHint>> {
        self.verify(id_token, ID_TYP).await
    }

    fn unverified<'t>(&self, token: &'t str, typ: &str) -> Option<Jwt<'t>> {
        let jwt = Jwt::parse(token).filter(|jwt| jwt.typ() == Some(typ))?;
        (jwt.unverified_claims::<Value>()?["iss"] == self.context.config.openid_issuer())
            .then_some(jwt)
    }

    /// It may have expired.
    async fn verify<T: DeserializeOwned>(&self, token: &str, typ: &str) -> Result<Option<T>> {
        match self.unverified(token, typ) {
            Some(jwt) if self.keys.have_signed(&jwt).await? => Ok(jwt.unverified_claims()),
            _ => Ok(None),
        }
    }

    /// With its end, which has not come.
    async fn open_access(&self, token: &str) -> Result<Option<(Access, Timestamp)>> {
        if let Some(sealed) = token.strip_prefix(OPAQUE_PREFIX) {
            let ticket = Ticket::open(self.context, ACCESS_PURPOSE, sealed);
            return Ok(ticket.map(|Ticket { stub, content }| (content, stub.expires_at)));
        }
        let Some(AccessClaims { sid, scope, exp }) = self.verify(token, ACCESS_TYP).await? else {
            return Ok(None);
        };
        let access = Access {
            session_id: sid,
            scope: OpenIdScope::known_in(&scope),
        };
        let expires_at = Timestamp::from_seconds(exp);
        Ok((self.context.now() < expires_at).then_some((access, expires_at)))
    }

    async fn look_up_access(&self, token: &str) -> Result<Option<Presented>> {
        let Some((access, expires_at)) = self.open_access(token).await? else {
            return Ok(None);
        };
        let Some(mut login) = OpenIdGrant::find(self.context, &access.session_id).await? else {
            return Ok(None);
        };
        login.scope = access.scope;
        let kind = TokenKind::Access { expires_at };
        Ok(Some(Presented { login, kind }))
    }

    async fn look_up_code(&self, code: &SecretString) -> Result<Option<Presented>> {
        let digest = grant::code_digest(&self.context.keys, code);
        let session = self
            .context
            .store
            .read_by(digest.as_str(), store::openid_logins::session_with_code);
        let Some(session_id) = session.await? else {
            return Ok(None);
        };
        let login = OpenIdGrant::find(self.context, &session_id).await?;
        Ok(login.map(|login| Presented {
            login,
            kind: TokenKind::Code,
        }))
    }

    async fn look_up_refresh(&self, token: &SecretString) -> Result<Option<Presented>> {
        let Some(session_id) = refresh_tokens::session_named_in(token.expose_secret()) else {
            return Ok(None);
        };
        let Some(login) = OpenIdGrant::find(self.context, session_id).await? else {
            return Ok(None);
        };
        let keys = &self.context.keys;
        let stored = login.row.refresh_digest.as_deref();
        let kind = if refresh_tokens::is_current(keys, stored, token) {
            TokenKind::Refresh
        } else if refresh_tokens::is_previous(keys, session_id, stored, token) {
            TokenKind::Replaced
        } else {
            return Ok(None);
        };
        Ok(Some(Presented { login, kind }))
    }
}

pub(super) fn mint_access(
    context: &Context,
    key: &KeyPair,
    login: &OpenIdGrant,
    claims: Value,
) -> Result<SecretString> {
    if login.client.access_tokens == AccessTokenFormat::Jwt {
        let mut claims = with_login(context, login, claims);
        claims["client_id"] = login.client.id.as_str().into();
        claims["jti"] = random::id().into();
        claims["scope"] = login.scope.to_string().into();
        return Ok(key.sign_jwt(ACCESS_TYP, &claims)?);
    }
    let access = Access {
        session_id: login.session_id().to_owned(),
        scope: login.scope.clone(),
    };
    let sealed = Ticket::new(context, TOKEN_LIFETIME, access).seal(context, ACCESS_PURPOSE)?;
    Ok(format!("{OPAQUE_PREFIX}{sealed}").into())
}

/// It repeats what userinfo says, as many apps never call that.
pub(super) fn mint_id(
    context: &Context,
    key: &KeyPair,
    login: &OpenIdGrant,
    claims: Value,
) -> Result<SecretString> {
    let mut claims = with_login(context, login, claims);
    // After a refresh too: without it, oauth2-proxy signs its users out whenever we are down.
    if let Some(nonce) = &login.row.nonce {
        claims["nonce"] = nonce.as_str().into();
    }
    Ok(key.sign_jwt(ID_TYP, &claims)?)
}

fn with_login(context: &Context, login: &OpenIdGrant, mut claims: Value) -> Value {
    let now = context.now();
    claims["iss"] = context.config.openid_issuer().into();
    claims["aud"] = login.client.id.as_str().into();
    claims["iat"] = now.seconds().into();
    claims["exp"] = (now + TOKEN_LIFETIME).seconds().into();
    claims["auth_time"] = login.row.signed_in_at.seconds().into();
    claims["sid"] = login.session_id().into();
    claims
}
