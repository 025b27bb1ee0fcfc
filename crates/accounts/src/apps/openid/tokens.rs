//! The tokens of an OpenID login. Each kind is made in a way of its own, so none can pass for
//! another, or for any other token of this service.

use std::sync::Arc;
use std::time::Duration;

use pds_crypto::KeyPair;
use pds_crypto::jwt::{Jwt, Signer};
use pds_store as store;
use pds_types::{Did, MINUTE, Timestamp};
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize};

use super::keys::SigningKeys;
use super::login::{self, CODE_PREFIX, Login};
use super::scope::OpenIdScope;
use crate::foundation::context::Context;
use crate::foundation::tickets::Ticket;
use crate::sessions::oauth_refresh_tokens as refresh_tokens;
use crate::{Error, Result};

pub const ACCESS_TOKEN_PREFIX: &str = "oidc-access-";
/// Of access and ID tokens. An app that refreshes learns of a login's end within this.
pub const TOKEN_LIFE: Duration = MINUTE.saturating_mul(15);
const ACCESS_PURPOSE: &str = "OpenID access token";

#[derive(Serialize, Deserialize)]
struct Access {
    session_id: String,
    scope: OpenIdScope,
}

/// A code or a token, and the login that it is of.
pub struct Presented {
    pub login: Login,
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
    iss: String,
    pub aud: String,
    pub sub: Did,
    pub sid: String,
    pub auth_time: i64,
}

pub struct OpenIdTokens<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) keys: SigningKeys<'a>,
}

impl OpenIdTokens<'_> {
    /// `None` if it is not ours or has expired, or its login has ended. Nothing is spent.
    pub async fn look_up(&self, secret: &SecretString) -> Result<Option<Presented>> {
        let text = secret.expose_secret();
        if let Some(sealed) = text.strip_prefix(ACCESS_TOKEN_PREFIX) {
            self.look_up_access(sealed).await
        } else if text.starts_with(CODE_PREFIX) {
            self.look_up_code(secret).await
        } else {
            self.look_up_refresh(secret).await
        }
    }

    /// The login behind an access token.
    pub async fn authenticate(&self, token: &str) -> Result<Login> {
        let sealed = token
            .strip_prefix(ACCESS_TOKEN_PREFIX)
            .ok_or(Error::InvalidToken)?;
        let found = self
            .look_up_access(sealed)
            .await?
            .filter(Presented::is_active);
        Ok(found.ok_or(Error::InvalidToken)?.login)
    }

    pub async fn read_hint(&self, id_token: &str) -> Result<Option<IdTokenHint>> {
        let Some(jwt) = Jwt::parse(id_token) else {
            return Ok(None);
        };
        if !self.keys.have_signed(&jwt).await? {
            return Ok(None);
        }
        let hint = jwt.unverified_claims::<IdTokenHint>();
        Ok(hint.filter(|hint| hint.iss == self.context.config.openid_issuer()))
    }

    async fn look_up_access(&self, sealed: &str) -> Result<Option<Presented>> {
        let Some(Ticket { stub, content }) =
            Ticket::<Access>::open(self.context, ACCESS_PURPOSE, sealed)
        else {
            return Ok(None);
        };
        let Some(mut login) = Login::find(self.context, &content.session_id).await? else {
            return Ok(None);
        };
        login.scope = content.scope;
        let kind = TokenKind::Access {
            expires_at: stub.expires_at,
        };
        Ok(Some(Presented { login, kind }))
    }

    async fn look_up_code(&self, code: &SecretString) -> Result<Option<Presented>> {
        let digest = login::code_digest(&self.context.keys, code);
        let session = self
            .context
            .store
            .read_by(digest.as_str(), store::openid_logins::session_with_code);
        let Some(session_id) = session.await? else {
            return Ok(None);
        };
        let login = Login::find(self.context, &session_id).await?;
        Ok(login.map(|login| Presented {
            login,
            kind: TokenKind::Code,
        }))
    }

    async fn look_up_refresh(&self, token: &SecretString) -> Result<Option<Presented>> {
        let Some(session_id) = refresh_tokens::session_named_in(token.expose_secret()) else {
            return Ok(None);
        };
        let Some(login) = Login::find(self.context, session_id).await? else {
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

pub(super) fn mint_access(context: &Context, login: &Login) -> Result<SecretString> {
    let access = Access {
        session_id: login.session_id().to_owned(),
        scope: login.scope.clone(),
    };
    let sealed = Ticket::new(context, TOKEN_LIFE, access).seal(context, ACCESS_PURPOSE)?;
    Ok(format!("{ACCESS_TOKEN_PREFIX}{sealed}").into())
}

/// It repeats what userinfo says, as many apps never call that.
pub(super) fn mint_id(context: &Context, key: &KeyPair, login: &Login) -> Result<SecretString> {
    let now = context.now();
    let mut claims = login.claims();
    claims["iss"] = context.config.openid_issuer().into();
    claims["aud"] = login.client.id.as_str().into();
    claims["iat"] = now.seconds().into();
    claims["exp"] = (now + TOKEN_LIFE).seconds().into();
    claims["auth_time"] = login.row.signed_in_at.seconds().into();
    claims["sid"] = login.session_id().into();
    // After a refresh too: without it, oauth2-proxy signs its users out whenever we are down.
    if let Some(nonce) = &login.row.nonce {
        claims["nonce"] = nonce.as_str().into();
    }
    Ok(key.sign_jwt("JWT", &claims)?)
}
