//! Issuing service tokens, and checking those with which an account uploads or moves in.

use std::sync::Arc;

use pds_crypto::jwt::Signer;
use pds_crypto::random;
use pds_identity::Resolver;
use pds_types::{AccountStatus, Did, HOUR, MINUTE, Nsid, Scope, Timestamp, is_service};
use secrecy::{ExposeSecret, SecretString};
use serde::Serialize;

use super::signing_key;
use crate::foundation::context::Context;
use crate::hosts::calls;
use crate::sessions::revocation;
use crate::sessions::service_tokens::ServiceToken;
use crate::{Access, AccessRule, Caller, Error, Result};

const CREATE_ACCOUNT: &str = "com.atproto.server.createAccount";
pub const UPLOAD_BLOB: &str = "com.atproto.repo.uploadBlob";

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

#[derive(Serialize)]
struct NewServiceClaims<'a> {
    iss: &'a Did,
    aud: &'a str,
    iat: i64,
    exp: i64,
    #[serde(skip_serializing_if = "Option::is_none")]
    lxm: Option<&'a str>,
    jti: String,
}

pub struct ServiceAuth<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) resolver: &'a Resolver,
}

impl ServiceAuth<'_> {
    pub async fn issue(
        &self,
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
        let method = method.map(Nsid::as_str);
        check_allowed(caller, audience, method)?;

        let now = self.context.now();
        let longest_lifetime = if method.is_some() { HOUR } else { MINUTE };
        let exp = exp.unwrap_or((now + MINUTE).seconds());
        if exp <= now.seconds() || exp > (now + longest_lifetime).seconds() {
            return Err(Error::BadExpiration);
        }

        if method == Some(UPLOAD_BLOB)
            && revocation::has_ended(self.context, &caller.account, now.seconds()).await?
        {
            // A token from the second of a revocation would be refused with the older ones.
            let next_second = Timestamp::from_seconds(now.seconds() + 1);
            tokio::time::sleep(next_second.since(now)).await;
        }

        let mut parameters = vec![("aud", audience.to_owned()), ("exp", exp.to_string())];
        parameters.extend(method.map(|method| ("lxm", method.to_owned())));
        let from_host = calls::query_as(
            self.context,
            &caller.requester,
            &caller.account,
            "com.atproto.server.getServiceAuth",
            &parameters,
        );
        if let Some(answer) = from_host.await? {
            let token = answer["token"].as_str().map(SecretString::from);
            return token.ok_or(Error::Upstream("repository host"));
        }

        let claims = NewServiceClaims {
            iss: caller.did(),
            aud: audience,
            iat: self.context.now().seconds(),
            exp,
            lxm: method,
            jti: random::id(),
        };
        let key = signing_key::load(self.context, &caller.account).await?;
        Ok(key.sign_jwt("JWT", &claims)?)
    }

    /// For the token that a video service uploads with. A PDS checks no more than its signature,
    /// and so would take it for up to an hour after a takedown or a reset.
    pub async fn check_upload(&self, token: &str) -> Result<()> {
        let token = ServiceToken::parse_for_anyone(token, UPLOAD_BLOB)?;
        let did: Did = token.issuer().parse().map_err(|_| Error::InvalidToken)?;
        let account = self.context.find_account(did).await?;
        let account = account.ok_or(Error::InvalidToken)?;
        let now = self.context.now();
        match token.verify(account.signing_key.parse().ok(), now) {
            // Its host may have given it a new key.
            Err(Error::InvalidToken) => {
                let published = self.resolver.did(&account.did).await;
                let published = published.map_err(Error::directory)?;
                token.verify(published.and_then(|identity| identity.signing_key), now)?;
            }
            verdict => verdict?,
        }

        // One that is moving in uploads while it is deactivated.
        let rule = AccessRule {
            admits_deactivated: true,
            ..AccessRule::needing(Scope::AppPass)
        };
        rule.check_status(&account, None)?;
        if revocation::has_ended(self.context, &account, token.issued_at()).await? {
            return Err(Error::RevokedToken);
        }
        Ok(())
    }
}

fn check_allowed(caller: &Caller, audience: &str, method: Option<&str>) -> Result<()> {
    let name = method.unwrap_or_default().to_ascii_lowercase();
    let starts_a_move = name.eq_ignore_ascii_case(CREATE_ACCOUNT);
    if starts_a_move {
        return match caller.access {
            Access::Fixed(Scope::Takendown) => Ok(()),
            _ => caller.require(Scope::Access),
        };
    }
    if manages_accounts(&name) {
        return Err(Error::invalid_request(
            "Service tokens are never issued for methods that manage an account",
        ));
    }
    if caller.account.status == AccountStatus::Deactivated {
        return Err(Error::Inactive(caller.account.status));
    }
    if caller.access.permissions().is_none() {
        caller.require(Scope::AppPass)?;
    }
    caller.require_rpc(audience, method)
}

/// Checks that whoever holds the key in `did`'s document has asked for an account here.
pub(crate) async fn verify_moving_in(
    context: &Context,
    resolver: &Resolver,
    did: &Did,
    token: &SecretString,
) -> Result<()> {
    let token = ServiceToken::parse(&context.config, token.expose_secret(), CREATE_ACCOUNT)?;
    if token.issuer() != did.as_str() {
        return Err(Error::InvalidToken);
    }
    let identity = resolver.did(did).await.map_err(Error::directory)?;
    let identity = identity.ok_or(Error::UnresolvableDid)?;
    token.verify(identity.signing_key, context.now())
}
