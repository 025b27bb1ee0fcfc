//! A database session's token: short-lived, and good for one database.

use pds_crypto::jwt::{Jwt, NotBefore};
use pds_types::{Audience, Did, Timestamp};
use secrecy::SecretString;
use serde::{Deserialize, Serialize};

use super::database_keys::DatabaseKey;
use super::extra_claims::ExtraClaims;
use crate::apps::databases;
use crate::foundation::context::Context;
use crate::foundation::limits::LimitKey;
use crate::foundation::transaction::Transaction;
use crate::sessions::revocation;
use crate::{Error, Result};

#[derive(Debug, Serialize, Deserialize)]
pub struct DatabaseClaims {
    iss: String,
    aud: String,
    sub: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    email: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    role: Option<String>,
    /// The version of the account's password. Only the tokens of this service's accounts have one.
    #[serde(skip_serializing_if = "Option::is_none")]
    ver: Option<i64>,
    /// The session that it ends with. Releases 1 and 2 gave one only to an app's token.
    #[serde(skip_serializing_if = "Option::is_none")]
    sid: Option<String>,
    iat: i64,
    exp: i64,
    #[serde(default, skip_serializing)]
    nbf: NotBefore,
    #[serde(flatten)]
    extra: ExtraClaims,
}

impl DatabaseClaims {
    /// An app's server asks about all of its users from one address.
    pub fn limit_key(&self) -> LimitKey {
        LimitKey::of_session(&format!("{} {}", self.aud, self.sub))
    }
}

pub struct DatabaseSession {
    pub token: SecretString,
    pub expires_at: Timestamp,
    pub expires_in: i64,
}

/// Whom a token is for.
#[derive(Default)]
pub(super) struct Subject {
    pub id: String,
    pub email: Option<String>,
    pub password_version: Option<i64>,
    pub session_id: Option<String>,
    pub claims: ExtraClaims,
}

/// The token lasts for the database's own life, or for `seconds` if that is shorter.
pub(super) fn mint(
    tx: &mut Transaction,
    name: &Audience,
    subject: Subject,
    seconds: Option<i64>,
) -> Result<DatabaseSession> {
    let mut database = databases::lock(tx, name)?;
    let key = DatabaseKey::ensure(tx, &mut database)?;
    let iat = tx.now.seconds().max(database.tokens_min_iat);
    let expires_in = database.ttl_seconds.min(seconds.unwrap_or(i64::MAX));
    let claims = DatabaseClaims {
        iss: tx.config.service_did.to_string(),
        aud: database.name,
        sub: subject.id,
        email: subject.email,
        role: database.role,
        ver: subject.password_version,
        sid: subject.session_id,
        iat,
        exp: iat + expires_in,
        nbf: NotBefore::default(),
        extra: subject.claims,
    };
    Ok(DatabaseSession {
        token: key.sign(&claims)?,
        expires_at: Timestamp::from_seconds(claims.exp),
        expires_in,
    })
}

pub(super) async fn verify(context: &Context, token: &str) -> Result<DatabaseClaims> {
    let jwt = Jwt::parse(token).ok_or(Error::InvalidToken)?;
    let claims: DatabaseClaims = jwt.unverified_claims().ok_or(Error::InvalidToken)?;
    let name = claims.aud.parse().map_err(|_| Error::InvalidToken)?;
    let database = databases::find(context, &name)
        .await?
        .ok_or(Error::InvalidToken)?;
    let key = DatabaseKey::open(&context.keys, &database)?.ok_or(Error::InvalidToken)?;

    let now = context.now();
    let is_ours = key.has_signed(&jwt)? && claims.iss == context.config.service_did.as_str();
    if !is_ours || !claims.nbf.allows(now) {
        return Err(Error::InvalidToken);
    }
    if claims.exp <= now.seconds() {
        return Err(Error::ExpiredToken);
    }
    if claims.iat < database.tokens_min_iat {
        return Err(Error::RevokedToken);
    }
    check_account(context, &claims).await?;
    Ok(claims)
}

/// An account's token ends with its password and with its session, and is no good while the
/// account is not active.
async fn check_account(context: &Context, claims: &DatabaseClaims) -> Result<()> {
    let Some(version) = claims.ver else {
        return Ok(());
    };
    let did: Did = claims.sub.parse().map_err(|_| Error::InvalidToken)?;
    let account = context.find_account(did).await?;
    let account = account
        .filter(|account| account.status.is_active() && account.password_version == version)
        .ok_or(Error::RevokedToken)?;
    let has_ended = match &claims.sid {
        Some(id) => {
            let found = context.hot.session(id).await?;
            found.is_none_or(|(session, _)| session.has_expired(context.now()))
        }
        None => revocation::has_ended(context, &account, claims.iat).await?,
    };
    if has_ended {
        return Err(Error::RevokedToken);
    }
    Ok(())
}
