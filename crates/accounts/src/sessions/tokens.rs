//! Access and refresh tokens: what they claim, and whether we signed them.

use std::time::Duration;

use pds_crypto::jwt::{Jwt, NotBefore};
use pds_crypto::random;
use pds_store::refresh_tokens::RefreshRecord;
use pds_types::{Did, MINUTE, Scope, Timestamp};
use secrecy::SecretString;
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::oauth_requests::AuthorizationRequest;
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::hosts::location::RepoLocation;
use crate::{Account, Config, Error, Keys, Result};

pub(super) const ACCESS_TYP: &str = "at+jwt";
pub(super) const REFRESH_TYP: &str = "refresh+jwt";
pub(super) const REFRESH_SCOPE: &str = "com.atproto.refresh";
/// Stands for the main password's scope while the account is held unconfirmed. A host lets it do
/// nothing, and the official app waits and then refreshes.
const WAITING_SCOPE: &str = "com.atproto.signupQueued";
pub(crate) const OAUTH_ACCESS_LIFETIME: Duration = MINUTE.saturating_mul(15);

/// A session as its holder receives it.
#[derive(Debug)]
pub struct SessionTokens {
    pub account: Account,
    pub scope: Scope,
    pub access_jwt: SecretString,
    pub refresh_jwt: SecretString,
}

/// What we write into the tokens of a bearer session.
#[derive(Serialize)]
struct NewClaims<'a> {
    scope: &'a str,
    iss: &'a Did,
    aud: &'a Did,
    sub: &'a Did,
    iat: i64,
    exp: i64,
    jti: &'a str,
    sid: &'a str,
}

/// What we read from a token of ours.
#[derive(Clone, Deserialize)]
pub(crate) struct SessionClaims {
    pub scope: String,
    pub iss: String,
    pub aud: String,
    pub sub: Did,
    pub exp: i64,
    #[serde(default)]
    pub nbf: NotBefore,
    pub jti: String,
    pub sid: String,
    /// Only in OAuth tokens.
    pub cnf: Option<Confirmation>,
    /// Which key signed it.
    #[serde(skip)]
    pub by_entryway_key: bool,
}

#[derive(Clone, Deserialize)]
pub(crate) struct Confirmation {
    /// The thumbprint of the DPoP key.
    jkt: String,
}

impl SessionClaims {
    /// Neither of our keys is good for the other's accounts.
    pub fn is_token_of(&self, account: &Account, config: &Config) -> bool {
        let needs_entryway_key = RepoLocation::of(account).is_public_host(config);
        account.did == self.sub && needs_entryway_key == self.by_entryway_key
    }

    /// An access token's audience must also be the account's PDS.
    pub fn is_access_token_of(&self, account: &Account, config: &Config) -> bool {
        let audience = RepoLocation::of(account).audience(config);
        self.is_token_of(account, config) && self.aud == audience.as_str()
    }

    /// Those of a token that this node has just signed with the entryway's key.
    pub fn of_own_signing(token: &str) -> Option<Self> {
        let claims = Jwt::parse(token)?.unverified_claims()?;
        Some(Self {
            by_entryway_key: true,
            ..claims
        })
    }

    /// For the access token of a bearer session.
    pub fn access_scope(&self) -> Result<Scope> {
        match self.scope.as_str() {
            // Here the account itself says whether it is still held.
            WAITING_SCOPE => Ok(Scope::Access),
            other => other.parse().map_err(|_| Error::InvalidToken),
        }
    }

    pub fn is_bound_to(&self, dpop_key: &str) -> bool {
        self.cnf.as_ref().is_some_and(|cnf| cnf.jkt == dpop_key)
    }

    pub fn check_expiry(&self, now: Timestamp) -> Result<()> {
        if self.exp <= now.seconds() {
            return Err(Error::ExpiredToken);
        }
        Ok(())
    }
}

/// Makes and verifies tokens, at one moment.
pub(crate) struct Tokens<'a> {
    config: &'a Config,
    keys: &'a Keys,
    pub now: Timestamp,
}

impl<'a> Tokens<'a> {
    pub fn of(context: &'a Context) -> Self {
        Self {
            config: &context.config,
            keys: &context.keys,
            now: context.now(),
        }
    }

    pub fn during(tx: &Transaction<'a, '_>) -> Self {
        Self {
            config: tx.config,
            keys: tx.keys,
            now: tx.now,
        }
    }

    pub fn mint_pair(&self, account: Account, record: &RefreshRecord) -> Result<SessionTokens> {
        let location = RepoLocation::of(&account);
        let within_session =
            |time: Timestamp| record.session_ends_at.map_or(time, |end| end.min(time));
        let refresh = NewClaims {
            scope: REFRESH_SCOPE,
            iss: &self.config.service_did,
            aud: &self.config.service_did,
            sub: &account.did,
            iat: record.issued_at.seconds(),
            exp: within_session(record.expires_at).seconds(),
            jti: &record.jti,
            sid: &record.session_id,
        };
        let access_lifetime = location.token_lifetimes(self.config).access;
        let access = NewClaims {
            scope: match record.scope {
                Scope::Access if account.awaits_confirmation() => WAITING_SCOPE,
                scope => scope.as_str(),
            },
            aud: location.audience(self.config),
            iat: self.now.seconds(),
            exp: within_session(self.now + access_lifetime).seconds(),
            jti: &random::id(),
            ..refresh
        };
        Ok(SessionTokens {
            access_jwt: location.sign_token(self.config, self.keys, ACCESS_TYP, &access)?,
            refresh_jwt: location.sign_token(self.config, self.keys, REFRESH_TYP, &refresh)?,
            account,
            scope: record.scope,
        })
    }

    /// In the form that a host expects of its entryway.
    pub fn mint_oauth(
        &self,
        account: &Account,
        session_id: &str,
        request: &AuthorizationRequest,
        scope: &str,
        expires_at: Timestamp,
    ) -> Result<SecretString> {
        let location = RepoLocation::of(account);
        let claims = json!({
            "iss": self.config.public_url,
            "aud": location.audience(self.config),
            "sub": account.did,
            "iat": self.now.seconds(),
            "exp": expires_at.seconds(),
            "jti": format!("tok-{}", hex::encode(random::bytes::<16>())),
            "sid": session_id,
            "scope": scope,
            // Without a development client's query, which repeats the scope.
            "client_id": match request.client_id.starts_with("http:") && request.client_id.len() > 300 {
                true => "http://localhost",
                false => &request.client_id,
            },
            "cnf": { "jkt": request.dpop_key },
        });
        location.sign_token(self.config, self.keys, ACCESS_TYP, &claims)
    }

    pub fn verify_access(&self, token: &str) -> Result<SessionClaims> {
        self.verify(token, ACCESS_TYP, self.config.service_did.as_str())
    }

    pub fn verify_refresh(&self, token: &str) -> Result<SessionClaims> {
        let claims = self.verify(token, REFRESH_TYP, self.config.service_did.as_str())?;
        if claims.scope != REFRESH_SCOPE || claims.aud != claims.iss {
            return Err(Error::InvalidToken);
        }
        Ok(claims)
    }

    pub fn verify_oauth(&self, token: &str) -> Result<SessionClaims> {
        let claims = self.verify(token, ACCESS_TYP, &self.config.public_url)?;
        if claims.cnf.is_none() {
            return Err(Error::InvalidToken);
        }
        Ok(claims)
    }

    fn verify(&self, token: &str, typ: &str, issuer: &str) -> Result<SessionClaims> {
        let jwt = Jwt::parse(token)
            .filter(|jwt| jwt.typ() == Some(typ))
            .ok_or(Error::InvalidToken)?;
        let by_shared_key = self.keys.has_signed_with_secret(&jwt);
        let by_entryway_key = !by_shared_key && jwt.is_signed_by(&self.keys.entryway.public_key());
        if !by_shared_key && !by_entryway_key {
            return Err(Error::InvalidToken);
        }

        let claims: SessionClaims = jwt.unverified_claims().ok_or(Error::InvalidToken)?;
        // A hosted account's audience is checked against the account, once that has been read.
        let is_for_us = by_entryway_key || claims.aud == self.config.service_did.as_str();
        if claims.iss != issuer || !is_for_us || !claims.nbf.allows(self.now) {
            return Err(Error::InvalidToken);
        }
        Ok(SessionClaims {
            by_entryway_key,
            ..claims
        })
    }
}
