//! Where an account's repository is, and what follows from that for its tokens.

use pds_crypto::jwt::Signer;
use pds_types::Did;
use secrecy::SecretString;
use serde::Serialize;

use super::secrets;
use crate::{Account, Config, Keys, Result, TokenLives};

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

    pub fn token_lives(self, config: &Config) -> TokenLives {
        match self {
            Self::Local => config.lives,
            Self::Host { .. } => config.hosted_lives,
        }
    }

    /// A host must be able to verify its accounts' tokens without being able to make any.
    pub fn sign_token(
        self,
        keys: &Keys,
        typ: &str,
        claims: &impl Serialize,
    ) -> Result<SecretString> {
        let token = match self {
            Self::Local => keys.jwt.sign_jwt(typ, claims)?,
            Self::Host { .. } => secrets::entryway_key(keys)?.sign_jwt(typ, claims)?,
        };
        Ok(token)
    }
}
