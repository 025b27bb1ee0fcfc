//! Calls about repositories, blobs and other services: which host answers one, and under what
//! credential it goes there.

use std::sync::Arc;

use pds_crypto::jwt::Jwt;
use pds_store as store;
use pds_store::hosts::Host;
use pds_types::{AccountStatus, Did, Identifier};
use secrecy::SecretString;
use serde::Deserialize;

use crate::foundation::context::Context;
use crate::hosts::inner_tokens::{InnerTokens, ProvedRequest};
use crate::hosts::secrets;
use crate::{Caller, Result};

/// What a token says of itself. That may choose a host, and never proves anything.
#[derive(Default, Deserialize)]
pub struct UnverifiedToken {
    sub: Option<String>,
    iss: Option<String>,
    lxm: Option<String>,
}

impl UnverifiedToken {
    pub fn read(token: &str) -> Self {
        let claims = Jwt::parse(token).and_then(|jwt| jwt.unverified_claims());
        claims.unwrap_or_default()
    }

    /// A PDS takes such a token only as a service token, and verifies that itself.
    pub fn is_service_token(&self) -> bool {
        self.lxm.is_some()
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

pub struct DataCalls<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) tokens: &'a InnerTokens,
}

impl DataCalls<'_> {
    /// The host of the first of these accounts that has one. A call that names no account of ours
    /// is for the PDS behind us.
    pub async fn host_for(
        &self,
        names: impl IntoIterator<Item = Identifier>,
    ) -> Result<Option<Host>> {
        let mut names = names.into_iter().peekable();
        // Nearly every call ends here, after one read.
        if let Some(Identifier::Did(did)) = names.peek()
            && let Some(host) = self.context.hot.host_of(did).await?
        {
            return Ok(Some(host));
        }
        let mut hosts = self
            .context
            .store
            .read(store::hosts::all)
            .await?
            .into_iter();
        if hosts.len() == 0 {
            return Ok(None);
        }
        let mut names_an_account = false;
        for name in names {
            let found = self.context.find_account(name).await?;
            let Some(account) = found.filter(|found| found.status != AccountStatus::Deleted) else {
                continue;
            };
            if let Some(did) = account.host_did {
                return Ok(hosts.find(|host| host.did == did));
            }
            names_an_account = true;
        }
        Ok(hosts.find(|host| host.is_behind_us() && !names_an_account))
    }

    /// `None` if the caller's repository is elsewhere, which makes them a stranger to this host.
    pub fn token(&self, caller: &Caller, host: &Host) -> Result<Option<InnerToken>> {
        if caller.account.host_did.as_ref() != Some(&host.did) {
            return Ok(None);
        }
        let did = caller.did();
        let token = match caller.oauth_scope() {
            Some(scope) => InnerToken::Dpop(self.tokens.oauth(self.context, host, did, scope)?),
            None => {
                InnerToken::Bearer(self.tokens.bearer(self.context, host, did, caller.scope)?)
            }
        };
        Ok(Some(token))
    }

    pub fn proof(
        &self,
        host: &Host,
        token: &SecretString,
        request: ProvedRequest,
    ) -> Result<SecretString> {
        self.tokens.proof(self.context, host, token, request)
    }

    /// Our admin is also the admin of every host.
    pub fn admin_password(&self, host: &Host) -> Result<SecretString> {
        secrets::admin_password(&self.context.keys, host)
    }
}
