//! Tokens that the PDS behind us issued before it was adopted. They are signed with our own
//! `PDS_JWT_SECRET` but name no session, so this finds one for each. The usual checks follow.

use pds_crypto::jwt::{Jwt, NotBefore};
use pds_store as store;
use pds_store::sessions::SessionKind;
use pds_types::{Did, Scope};
use serde::Deserialize;
use serde::de::IgnoredAny;

use super::oauth_requests::AuthorizationRequest;
use super::tokens::{ACCESS_TYP, Confirmation, REFRESH_SCOPE, REFRESH_TYP, SessionClaims};
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Keys, Result};

#[derive(Deserialize)]
struct OldClaims {
    #[serde(default)]
    scope: String,
    iss: Option<String>,
    aud: String,
    sub: Did,
    exp: i64,
    #[serde(default)]
    jti: String,
    sid: Option<IgnoredAny>,
    cnf: Option<Confirmation>,
}

impl OldClaims {
    /// Only OAuth tokens have an issuer.
    fn verify(context: &Context, token: &str, typ: &str, issuer: Option<&str>) -> Result<Self> {
        Jwt::parse(token)
            .filter(|jwt| jwt.typ() == Some(typ) && context.keys.has_signed_with_secret(jwt))
            .and_then(|jwt| jwt.unverified_claims::<Self>())
            .filter(|claims| {
                claims.sid.is_none()
                    && claims.iss.as_deref() == issuer
                    && claims.cnf.is_some() == issuer.is_some()
                    && claims.aud == context.config.service_did.as_str()
            })
            .ok_or(Error::InvalidToken)
    }

    fn in_session(self, sid: String) -> SessionClaims {
        SessionClaims {
            scope: self.scope,
            iss: self.iss.unwrap_or_default(),
            aud: self.aud,
            sub: self.sub,
            exp: self.exp,
            nbf: NotBefore::default(),
            jti: self.jti,
            sid,
            cnf: self.cnf,
            by_entryway_key: false,
        }
    }
}

pub(super) fn verify_access(context: &Context, token: &str) -> Result<(SessionClaims, Scope)> {
    let claims = OldClaims::verify(context, token, ACCESS_TYP, None)?;
    let scope = claims.scope.parse().map_err(|_| Error::InvalidToken)?;
    let session = access_session_id(&context.keys, &claims.sub, scope);
    Ok((claims.in_session(session), scope))
}

pub(super) async fn verify_refresh(context: &Context, token: &str) -> Result<SessionClaims> {
    let claims = OldClaims::verify(context, token, REFRESH_TYP, None)?;
    if claims.scope != REFRESH_SCOPE {
        return Err(Error::InvalidToken);
    }
    let session = session_with(context, &claims.jti).await?;
    Ok(claims.in_session(session.ok_or(Error::RevokedToken)?))
}

/// Such a token leaves its scope to the grant.
pub(crate) async fn verify_oauth(context: &Context, token: &str) -> Result<SessionClaims> {
    let mut claims =
        OldClaims::verify(context, token, ACCESS_TYP, Some(&context.config.public_url))?;
    let session = session_with(context, &claims.jti).await?;
    let session = session.ok_or(Error::RevokedToken)?;
    let now = context.now();
    let grant = context.store.read_by(session.as_str(), move |db, id| {
        store::oauth::grant(db, id, now)
    });
    let (row, _) = grant.await?.ok_or(Error::RevokedToken)?;
    claims.scope = AuthorizationRequest::from_stored(&row.request)?.scope;
    Ok(claims.in_session(session))
}

/// `name` is a token's `jti`, or a whole OAuth refresh token.
pub(super) async fn session_with(context: &Context, name: &str) -> Result<Option<String>> {
    let digest = digest(&context.keys, name);
    let session = context
        .store
        .read_by(digest.as_str(), store::adopted::session_with);
    Ok(session.await?)
}

pub(crate) fn digest(keys: &Keys, name: &str) -> String {
    keys.vault.digest("adopted token", name)
}

/// The session that stands for all of an account's old access tokens of one scope.
pub(crate) fn access_session_id(keys: &Keys, did: &Did, scope: Scope) -> String {
    keys.vault
        .digest("adopted access", &format!("{did} {scope}"))
}

/// Any old access token may be that of the session which is ending, so all must go. The others'
/// apps then refresh.
pub(crate) fn end_access(tx: &mut Transaction, account: &Account) -> Result<()> {
    Ok(store::sessions::delete_of_kind(
        tx.db,
        account.id,
        SessionKind::OldAccess,
    )?)
}
