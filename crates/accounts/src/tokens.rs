//! Access and refresh tokens: what they claim, and whether we signed them.

use pds_crypto::jwt::{Jwt, Signer};
use pds_crypto::random;
use pds_store::refresh_tokens::RefreshRecord;
use pds_store::sessions::SessionTerms;
use pds_types::{Did, Scope, Timestamp};
use secrecy::SecretString;
use serde::{Deserialize, Serialize};

use crate::{Account, Accounts, Error, Result};

const ACCESS_TYP: &str = "at+jwt";
const REFRESH_TYP: &str = "refresh+jwt";
const REFRESH_SCOPE: &str = "com.atproto.refresh";

#[derive(Serialize, Deserialize)]
pub(crate) struct Claims<Text = String, Subject = Did> {
    scope: Text,
    iss: Text,
    aud: Text,
    pub sub: Subject,
    iat: i64,
    exp: i64,
    pub jti: Text,
    pub sid: Text,
}

impl Claims {
    pub fn check_expiry(&self, now: Timestamp) -> Result<()> {
        if now.seconds() < self.exp { Ok(()) } else { Err(Error::ExpiredToken) }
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
    pub(crate) fn mint(
        &self,
        account: Account,
        terms: SessionTerms,
        refresh: &RefreshRecord,
    ) -> Result<SessionTokens> {
        let (service, now) = (self.config.service_did.as_str(), self.now());
        let sign = |typ, scope, jti: &str, iat: Timestamp, exp: Timestamp| {
            let exp = terms.expires_at.map_or(exp, |end| end.min(exp));
            let (sub, sid) = (&account.did, refresh.session_id.as_str());
            let claims = Claims {
                scope,
                iss: service,
                aud: service,
                sub,
                iat: iat.seconds(),
                exp: exp.seconds(),
                jti,
                sid,
            };
            self.keys.jwt.sign_jwt(typ, &claims)
        };
        let access_jwt =
            sign(ACCESS_TYP, terms.scope.as_str(), &random::id(), now, now + self.config.lives.access)?;
        let refresh_jwt =
            sign(REFRESH_TYP, REFRESH_SCOPE, &refresh.jti, refresh.issued_at, refresh.expires_at)?;
        Ok(SessionTokens { account, access_jwt, refresh_jwt })
    }

    pub(crate) fn verify_access_token(&self, token: &str) -> Result<(Claims, Scope)> {
        let claims = self.verify(token, ACCESS_TYP).ok_or(Error::InvalidToken)?;
        let scope = claims.scope.parse().map_err(|_| Error::InvalidToken)?;
        Ok((claims, scope))
    }

    pub(crate) fn verify_refresh_token(&self, token: &str) -> Result<Claims> {
        self.verify(token, REFRESH_TYP)
            .filter(|claims| claims.scope == REFRESH_SCOPE)
            .ok_or(Error::InvalidToken)
    }

    fn verify(&self, token: &str, typ: &str) -> Option<Claims> {
        let jwt = Jwt::parse(token).filter(|jwt| jwt.typ() == Some(typ))?;
        let mut keys = std::iter::once(&self.keys.jwt).chain(&self.keys.previous_jwt);
        let claims: Claims = keys.any(|key| jwt.is_signed_by(key)).then(|| jwt.unverified_claims())??;
        let service = self.config.service_did.as_str();
        (claims.iss == service && claims.aud == service).then_some(claims)
    }
}
