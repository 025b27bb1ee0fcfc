//! Calls about repositories, blobs and other services: which host answers one, and under what
//! credential it goes there.

use std::sync::Arc;

use pds_crypto::jwt::Jwt;
use pds_store as store;
use pds_store::hosts::Host;
use pds_types::{AccountStatus, Did, Identifier, Permissions};
use secrecy::{ExposeSecret, SecretString};
use serde::Deserialize;

use crate::foundation::context::Context;
use crate::foundation::limits::{self, KEY_RESERVATIONS, KEY_RESERVATIONS_IN_ALL};
use crate::hosts::inner_tokens::{InnerTokens, ProvedRequest};
use crate::hosts::payer::Payer;
use crate::hosts::{calls, secrets};
use crate::{Access, Caller, RequestContext, Result};

/// What a token says of itself. That may choose a host, and never proves anything.
#[derive(Default, Deserialize)]
pub struct UnverifiedToken {
    #[serde(skip)]
    typ: Option<String>,
    sub: Option<String>,
    iss: Option<String>,
    lxm: Option<String>,
    scope: Option<String>,
}

impl UnverifiedToken {
    pub fn read(token: &str) -> Self {
        let read = |jwt: Jwt| {
            Some(Self {
                typ: jwt.typ().map(str::to_ascii_lowercase),
                ..jwt.unverified_claims()?
            })
        };
        Jwt::parse(token).and_then(read).unwrap_or_default()
    }

    pub fn is_issued_by(&self, did: &Did) -> bool {
        self.issuer() == did.as_str()
    }

    /// A service token, or one of a kind of its own, such as a space's. A PDS takes neither as a
    /// user's, and verifies it against its issuer's DID document.
    pub fn is_between_services(&self) -> bool {
        let typ = self.typ.as_deref().unwrap_or("jwt");
        let has_its_purpose = match typ.trim_start_matches("application/") {
            "at+jwt" | "refresh+jwt" => false,
            "jwt" => self.lxm.is_some(),
            _ => true,
        };
        has_its_purpose && self.issuer().starts_with("did:")
    }

    /// Without any fragment.
    fn issuer(&self) -> &str {
        let issuer = self.iss.as_deref().unwrap_or_default();
        issuer.split_once('#').map_or(issuer, |(did, _)| did)
    }

    pub fn owner(&self) -> Option<Did> {
        self.sub.as_ref().or(self.iss.as_ref())?.parse().ok()
    }
}

/// A token for a host, no wider than the caller's own.
pub enum InnerToken {
    Bearer(SecretString),
    /// Each request needs a [proof](DataCalls::proof) with it.
    Dpop(SecretString),
}

impl InnerToken {
    /// Whether a host would take an upload with that label under it.
    pub fn allows_blob(&self, label: &str) -> bool {
        let Self::Dpop(token) = self else { return true };
        let scope = UnverifiedToken::read(token.expose_secret()).scope;
        Permissions::known_in(&scope.unwrap_or_default()).allows_blob(label)
    }
}

pub struct Destination {
    pub host: Host,
    /// That of the account which the call is about, if it is one of ours.
    pub subject_status: Option<AccountStatus>,
}

pub struct DataCalls<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) inner_tokens: &'a InnerTokens,
}

impl DataCalls<'_> {
    /// A call goes to the host of the account that it is about, or else to that of its caller. One
    /// that names no account of ours is for the PDS behind us.
    pub async fn destination(
        &self,
        subject: Option<Identifier>,
        caller: Option<Identifier>,
    ) -> Result<Option<Destination>> {
        let has_subject = subject.is_some();
        // Nearly every call ends here, after one read.
        if let Some(Identifier::Did(did)) = subject.as_ref().or(caller.as_ref())
            && let Some((host, status)) = self.context.hot.host_of(did).await?
            && status != AccountStatus::Deleted
        {
            let subject_status = has_subject.then_some(status);
            return Ok(Some(Destination {
                host,
                subject_status,
            }));
        }
        let hosts = self.context.store.read(store::hosts::all).await?;
        if hosts.is_empty() {
            return Ok(None);
        }
        let find = async |name: Option<Identifier>| match name {
            Some(name) => self.context.find_account(name).await,
            None => Ok(None),
        };
        let subject = find(subject).await?;
        let subject_status = subject.as_ref().map(|account| account.status);
        let named = [subject, find(caller).await?].into_iter().flatten();
        let live: Vec<_> = named
            .filter(|account| account.status != AccountStatus::Deleted)
            .collect();
        let host = match live.iter().find_map(|account| account.host_did.as_ref()) {
            Some(did) => hosts.into_iter().find(|host| host.did == *did),
            None => hosts
                .into_iter()
                .find(|host| host.is_behind_us() && live.is_empty()),
        };
        Ok(host.map(|host| Destination {
            host,
            subject_status,
        }))
    }

    /// Whether the host has let go of a deleted account too. Its DID may then live elsewhere, and
    /// the host may ask there.
    pub async fn is_gone_from(
        &self,
        host: &Host,
        name: Identifier,
        requester: &RequestContext,
    ) -> Result<bool> {
        let Some(account) = self.context.find_account(name).await? else {
            return Ok(true);
        };
        let status = calls::status(self.context, host, &account.did, Payer::Caller(requester));
        Ok(status.await?.is_none())
    }

    /// `None` if the caller's repository is elsewhere, which makes them a stranger to this host.
    pub fn token(&self, caller: &Caller, host: &Host) -> Result<Option<InnerToken>> {
        if caller.account.host_did.as_ref() != Some(&host.did) {
            return Ok(None);
        }
        let did = caller.did();
        let token = match &caller.access {
            Access::Fixed(scope) => {
                InnerToken::Bearer(self.inner_tokens.bearer(self.context, host, did, *scope)?)
            }
            Access::ScopedAppPassword(granted) | Access::OAuth(granted) => InnerToken::Dpop(
                self.inner_tokens
                    .oauth(self.context, host, did, &granted.for_hosts)?,
            ),
        };
        Ok(Some(token))
    }

    pub fn proof(
        &self,
        host: &Host,
        token: &SecretString,
        request: ProvedRequest,
    ) -> Result<SecretString> {
        self.inner_tokens.proof(self.context, host, token, request)
    }

    /// Anyone may ask a PDS for a signing key, and it keeps each as a file for good.
    pub async fn charge_key_reservation(&self, requester: &RequestContext) -> Result<()> {
        let mut charges = KEY_RESERVATIONS.per_address(requester);
        charges.push(KEY_RESERVATIONS_IN_ALL.per("everyone"));
        limits::charge_up_front(self.context, requester, charges)
            .await
            .map(drop)
    }

    /// Our admin is also the admin of every host.
    pub fn admin_password(&self, host: &Host) -> Result<SecretString> {
        secrets::admin_password(&self.context.keys, host)
    }
}
