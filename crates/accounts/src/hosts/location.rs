//! Where an account's repository is, and what follows from that for its tokens.

use pds_crypto::jwt::Signer;
use pds_types::Did;
use secrecy::SecretString;
use serde::Serialize;

use crate::{Account, Config, Keys, Result, TokenLifetimes};

#[derive(Clone, Copy)]
pub(crate) enum RepoLocation<'a> {
    /// It has none, and this service answers for an empty one.
    Local,
    Host {
        did: &'a Did,
        url: &'a str,
    },
}

impl<'a> RepoLocation<'a> {
    pub fn of(account: &'a Account) -> Self {
        match (&account.host_did, &account.host_url) {
            (Some(did), Some(url)) => Self::Host { did, url },
            _ => Self::Local,
        }
    }

    pub fn is_host(self) -> bool {
        matches!(self, Self::Host { .. })
    }

    /// Whether apps call its host directly. They cannot call the one behind our own name.
    pub fn is_public_host(self, config: &Config) -> bool {
        matches!(self, Self::Host { did, .. } if *did != config.service_did)
    }

    /// What the account's DID document names as its PDS.
    pub fn url(self, config: &'a Config) -> &'a str {
        match self {
            Self::Local => &config.public_url,
            Self::Host { url, .. } => url,
        }
    }

    /// Whom its access tokens are for.
    pub fn audience(self, config: &'a Config) -> &'a Did {
        match self {
            Self::Local => &config.service_did,
            Self::Host { did, .. } => did,
        }
    }

    pub fn token_lifetimes(self, config: &Config) -> TokenLifetimes {
        match self {
            Self::Local => config.lifetimes,
            Self::Host { .. } if self.is_public_host(config) => config.hosted_lifetimes,
            // We see every use of these tokens. The apps still expect a PDS's grace period.
            Self::Host { .. } => TokenLifetimes {
                grace: config.hosted_lifetimes.grace,
                ..config.lifetimes
            },
        }
    }

    /// A public host must be able to verify its accounts' tokens without being able to make any.
    /// The one behind us must not take them at all.
    pub fn sign_token(
        self,
        config: &Config,
        keys: &Keys,
        typ: &str,
        claims: &impl Serialize,
    ) -> Result<SecretString> {
        let token = if self.is_public_host(config) {
            keys.entryway.sign_jwt(typ, claims)?
        } else {
            keys.jwt.sign_jwt(typ, claims)?
        };
        Ok(token)
    }
}
