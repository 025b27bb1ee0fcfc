//! Access and refresh tokens: what they claim, and whether we signed them.

use pds_crypto::jwt::{Jwt, NotBefore};
use pds_crypto::random;
use pds_store::refresh_tokens::RefreshRecord;
use pds_types::{Did, MINUTE, Scope, Timestamp};
use secrecy::SecretString;
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::hosts::location::RepoLocation;
use crate::sessions::oauth_grants::AuthorizationRequest;
use crate::{Account, Accounts, Error, Result};

const ACCESS_TYP: &str = "at+jwt";
const REFRESH_TYP: &str = "refresh+jwt";
const REFRESH_SCOPE: &str = "com.atproto.refresh";

#[derive(Serialize, Deserialize)]
pub(crate) struct Claims<Text = String, Subject = Did> {
    pub scope: Text,
    iss: Text,
    aud: Text,
    pub sub: Subject,
    iat: i64,
    exp: i64,
    #[serde(default, skip_serializing)]
    nbf: NotBefore,
    pub jti: Text,
    pub sid: Text,
    /// Only in OAuth tokens.
    #[serde(skip_serializing)]
    pub cnf: Option<Confirmation>,
    /// Which key signed it.
    #[serde(skip)]
    pub by_entryway_key: bool,
}

#[derive(Deserialize)]
pub(crate) struct Confirmation {
    /// The thumbprint of the DPoP key.
    pub jkt: String,
}

impl Claims {
    /// Whether this account's tokens are signed with that key. Neither key is good for the other's accounts.
    pub fn fits(&self, account: &Account) -> bool {
        account.did == self.sub && RepoLocation::of(account).is_host() == self.by_entryway_key
    }

    /// As [`Self::fits`], for an access token, whose audience is the account's PDS.
    pub fn fits_access(&self, service: &Accounts, account: &Account) -> bool {
        self.fits(account)
            && self.aud == RepoLocation::of(account).audience(&service.config).as_str()
    }

    pub fn check_expiry(&self, now: Timestamp) -> Result<()> {
        if now.seconds() < self.exp {
            Ok(())
        } else {
            Err(Error::ExpiredToken)
        }
    }
}

/// A session as its holder receives it.
#[derive(Debug)]
pub struct SessionTokens {
    pub account: Account,
    pub access_jwt: SecretString,
    pub refresh_jwt: SecretString,
}

impl Accounts {
    pub(crate) fn mint(&self, account: Account, refresh: &RefreshRecord) -> Result<SessionTokens> {
        let (service, now, home) = (
            self.config.service_did.as_str(),
            self.now(),
            RepoLocation::of(&account),
        );
        let sign = |typ, scope, aud, jti: &str, iat: Timestamp, exp: Timestamp| {
            let (iat, exp) = (
                iat.seconds(),
                refresh
                    .session_ends_at
                    .map_or(exp, |end| end.min(exp))
                    .seconds(),
            );
            let (sub, sid) = (&account.did, refresh.session_id.as_str());
            home.sign_token(
                &self.keys,
                typ,
                &Claims {
                    scope,
                    iss: service,
                    aud,
                    sub,
                    iat,
                    exp,
                    nbf: NotBefore::default(),
                    jti,
                    sid,
                    cnf: None,
                    by_entryway_key: home.is_host(),
                },
            )
        };
        let (audience, life) = (
            home.audience(&self.config).as_str(),
            home.token_lives(&self.config).access,
        );
        let access_jwt = sign(
            ACCESS_TYP,
            refresh.scope.as_str(),
            audience,
            &random::id(),
            now,
            now + life,
        )?;
        let refresh_jwt = sign(
            REFRESH_TYP,
            REFRESH_SCOPE,
            service,
            &refresh.jti,
            refresh.issued_at,
            refresh.expires_at,
        )?;
        Ok(SessionTokens {
            account,
            access_jwt,
            refresh_jwt,
        })
    }

    /// An access token for one call of our own to a host. It has no session, so it is no good here.
    pub(crate) fn brief_token(
        &self,
        home: RepoLocation,
        subject: &Did,
        scope: Scope,
    ) -> Result<SecretString> {
        let (aud, exp) = (home.audience(&self.config), self.now() + MINUTE);
        home.sign_token(&self.keys, ACCESS_TYP, &json!({ "scope": scope, "aud": aud, "sub": subject, "iat": self.now().seconds(), "exp": exp.seconds() }))
    }

    /// In the form that a host expects of its entryway.
    pub(crate) fn mint_oauth_token(
        &self,
        account: &Account,
        session: &str,
        terms: &AuthorizationRequest,
        expires_at: Timestamp,
    ) -> Result<SecretString> {
        let home = RepoLocation::of(account);
        let claims = json!({
            "iss": self.config.public_url,
            "aud": home.audience(&self.config),
            "sub": account.did,
            "iat": self.now().seconds(),
            "exp": expires_at.seconds(),
            "jti": format!("tok-{}", hex::encode(random::bytes::<16>())),
            "sid": session,
            "scope": terms.scope,
            "client_id": terms.client_id,
            "cnf": { "jkt": terms.dpop_key },
        });
        home.sign_token(&self.keys, ACCESS_TYP, &claims)
    }

    pub(crate) fn verify_oauth_token(&self, token: &str) -> Result<Claims> {
        self.verify(token, ACCESS_TYP, &self.config.public_url)
            .filter(|claims| claims.cnf.is_some())
            .ok_or(Error::InvalidToken)
    }

    pub(crate) fn verify_access_token(&self, token: &str) -> Result<(Claims, Scope)> {
        let claims = self
            .verify(token, ACCESS_TYP, self.config.service_did.as_str())
            .ok_or(Error::InvalidToken)?;
        let scope = claims.scope.parse().map_err(|_| Error::InvalidToken)?;
        Ok((claims, scope))
    }

    pub(crate) fn verify_refresh_token(&self, token: &str) -> Result<Claims> {
        self.verify(token, REFRESH_TYP, self.config.service_did.as_str())
            .filter(|claims| claims.scope == REFRESH_SCOPE && claims.aud == claims.iss)
            .ok_or(Error::InvalidToken)
    }

    fn verify(&self, token: &str, typ: &str, issuer: &str) -> Option<Claims> {
        let jwt = Jwt::parse(token).filter(|jwt| jwt.typ() == Some(typ))?;
        let mut shared_keys = std::iter::once(&self.keys.jwt).chain(&self.keys.previous_jwt);
        let by_shared_key = shared_keys.any(|key| jwt.is_signed_by(key));
        let by_entryway_key = self
            .keys
            .entryway
            .as_ref()
            .is_some_and(|key| jwt.is_signed_by(&key.public_key()));
        let claims: Claims =
            (by_shared_key || by_entryway_key).then(|| jwt.unverified_claims())??;
        let service = self.config.service_did.as_str();
        (claims.iss == issuer
            && claims.nbf.allows(self.now())
            && (claims.aud == service || by_entryway_key))
            .then_some(Claims {
                by_entryway_key,
                ..claims
            })
    }
}
