//! Service tokens: short-lived JWTs, signed with an account's own key, that tell another service who is calling.

use pds_crypto::jwt::{Jwt, NotBefore, Signer};
use pds_crypto::{PublicKey, random};
use pds_types::{AccountStatus, Did, HOUR, MINUTE, Nsid, Scope, Timestamp, is_service};
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize};

use crate::{Caller, Error, Result};

const CREATE_ACCOUNT: &str = "com.atproto.server.createAccount";

/// Methods under these manage an account, and are called only with its own session.
const ACCOUNT_MANAGEMENT: [&str; 5] = [
    "com.atproto.server.",
    "com.atproto.identity.",
    "com.atproto.admin.",
    "com.atproto.temp.",
    "local.pdsauth.",
];

pub fn manages_accounts(method: &str) -> bool {
    let method = method.to_ascii_lowercase();
    ACCOUNT_MANAGEMENT
        .iter()
        .any(|prefix| method.starts_with(prefix))
}

#[derive(Serialize, Deserialize)]
pub(crate) struct ServiceClaims {
    pub iss: Did,
    aud: String,
    iat: Option<i64>,
    exp: i64,
    #[serde(default, skip_serializing)]
    nbf: NotBefore,
    #[serde(skip_serializing_if = "Option::is_none")]
    lxm: Option<String>,
    jti: Option<String>,
}

/// A service token that is meant for us and for one method. Who signed it is still to be checked.
pub(crate) struct ServiceToken<'a> {
    jwt: Jwt<'a>,
    pub claims: ServiceClaims,
}

impl ServiceToken<'_> {
    pub fn verify(&self, key: Option<PublicKey>, now: Timestamp) -> Result<()> {
        let expires_at = Timestamp::from_seconds(self.claims.exp);
        // The other server's clock may be a minute ahead.
        let is_timely = self.claims.nbf.allows(now + MINUTE) && expires_at <= now + HOUR + MINUTE;
        match key {
            Some(key) if self.jwt.is_signed_by(&key) && is_timely => {
                if now < expires_at {
                    Ok(())
                } else {
                    Err(Error::ExpiredToken)
                }
            }
            _ => Err(Error::InvalidToken),
        }
    }
}

use_cases!(ServiceAuth, service_auth);

impl ServiceAuth<'_> {
    pub async fn issue(
        self,
        caller: &Caller,
        audience: &str,
        method: Option<&Nsid>,
        exp: Option<i64>,
    ) -> Result<SecretString> {
        if audience.parse::<Did>().is_err() && !is_service(audience) {
            return Err(Error::invalid_request(
                "aud must be a DID, with or without a #service",
            ));
        }
        match method.map(|method| method.as_str().to_ascii_lowercase()) {
            // It starts a move to another server.
            Some(method) if method.eq_ignore_ascii_case(CREATE_ACCOUNT) => {
                if caller.scope != Scope::Takendown {
                    caller.require(Scope::Access)?;
                }
            }
            Some(method) if manages_accounts(&method) => {
                return Err(Error::invalid_request(
                    "Service tokens are never issued for methods that manage an account",
                ));
            }
            _ if caller.account.status == AccountStatus::Deactivated => {
                return Err(Error::Inactive(caller.account.status));
            }
            _ if caller.permissions.is_some() => {
                let allowed = caller
                    .permissions
                    .as_ref()
                    .is_some_and(|granted| granted.allows_rpc(audience, method.map(Nsid::as_str)));
                allowed.then_some(()).ok_or(Error::BadScope)?;
            }
            Some(method) if method.starts_with("chat.bsky.") => {
                caller.require(Scope::AppPassPrivileged)?
            }
            _ => caller.require(Scope::AppPass)?,
        }
        let now = self.now();
        let exp = exp.unwrap_or((now + MINUTE).seconds());
        if !(now.seconds() + 1..=(now + if method.is_some() { HOUR } else { MINUTE }).seconds())
            .contains(&exp)
        {
            return Err(Error::BadExpiration);
        }
        let parameters = [("aud", audience.to_owned()), ("exp", exp.to_string())]
            .into_iter()
            .chain(method.map(|method| ("lxm", method.to_string())));
        if let Some(answer) = self
            .repositories()
            .ask_host(
                caller,
                "com.atproto.server.getServiceAuth",
                &parameters.collect::<Vec<_>>(),
            )
            .await?
        {
            return answer["token"]
                .as_str()
                .map(Into::into)
                .ok_or(Error::Upstream("repository host"));
        }
        let claims = ServiceClaims {
            iss: caller.did().clone(),
            aud: audience.to_owned(),
            iat: Some(now.seconds()),
            exp,
            nbf: NotBefore::default(),
            lxm: method.map(Nsid::to_string),
            jti: Some(random::id()),
        };
        Ok(self
            .identities()
            .signing_key(&caller.account)
            .await?
            .sign_jwt("JWT", &claims)?)
    }

    pub(crate) fn parse<'t>(self, token: &'t str, method: &str) -> Option<ServiceToken<'t>> {
        let jwt = Jwt::parse(token).filter(|jwt| matches!(jwt.typ(), None | Some("JWT")))?;
        let claims: ServiceClaims = jwt.unverified_claims()?;
        let for_us =
            claims.aud.trim_end_matches("#atproto_pds") == self.config.service_did.as_str();
        (for_us && claims.lxm.as_deref() == Some(method)).then_some(ServiceToken { jwt, claims })
    }

    /// Checks that whoever holds the key in `did`'s document has asked for an account here.
    pub(crate) async fn verify_moving_in(self, did: &Did, proof: &SecretString) -> Result<()> {
        let token = self
            .parse(proof.expose_secret(), CREATE_ACCOUNT)
            .filter(|token| token.claims.iss == *did);
        let token = token.ok_or(Error::InvalidToken)?;
        let identity = self
            .resolver
            .did(did)
            .await
            .map_err(Error::directory)?
            .ok_or(Error::UnresolvableDid)?;
        token.verify(identity.signing_key, self.now())
    }
}
