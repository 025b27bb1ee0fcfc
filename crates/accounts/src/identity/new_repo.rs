use pds_crypto::SigningKey;
use pds_identity::HostClient;
use pds_identity::plc::Operation;
use pds_store::accounts::NewAccount;
use pds_types::Did;

use crate::hosts::location::RepoLocation;
use crate::{Account, Accounts, Error, Result};

/// A place for an account that is about to be made, with its signing key.
pub(crate) enum NewRepo {
    Local(Box<SigningKey>),
    Host {
        did: Did,
        url: String,
        signing_key: String,
    },
}

impl NewRepo {
    pub fn local() -> Self {
        Self::Local(Box::new(SigningKey::generate()))
    }

    /// The emptiest open host that answers, or here if no host is open.
    pub async fn choose(service: &Accounts) -> Result<Self> {
        let mut failure = None;
        for host in service
            .hosts()
            .list()
            .await?
            .into_iter()
            .filter(|host| host.open)
        {
            match (HostClient { url: &host.url }).reserve_signing_key().await {
                Ok(key) => {
                    return Ok(Self::Host {
                        did: host.did,
                        url: host.url,
                        signing_key: key.to_string(),
                    });
                }
                Err(error) => failure = Some(Error::host(&host.url, error)),
            }
        }
        failure.map_or_else(|| Ok(Self::local()), Err)
    }

    pub fn url<'a>(&'a self, service: &'a Accounts) -> &'a str {
        if let Self::Host { url, .. } = self {
            url
        } else {
            &service.config.public_url
        }
    }

    pub fn signing_key(&self) -> String {
        match self {
            Self::Local(key) => key.public_key().to_string(),
            Self::Host { signing_key, .. } => signing_key.clone(),
        }
    }

    /// Notes in the row where its repository and private key are.
    pub fn write_into(self, service: &Accounts, row: NewAccount) -> Result<NewAccount> {
        Ok(match self {
            Self::Local(key) => NewAccount {
                sealed_signing_key: Some(service.identities().seal_signing_key(&row.did, &key)?),
                ..row
            },
            Self::Host { did, url, .. } => NewAccount {
                host_did: Some(did),
                host_url: Some(url),
                ..row
            },
        })
    }
}

impl Accounts {
    /// Whether another service has to take part in making this account.
    pub(crate) fn needs_introduction(&self, row: &NewAccount) -> bool {
        row.host_did.is_some() || self.resolver.directory.is_some()
    }

    /// Makes a pending account known outside: to its host, which publishes it, or else to the directory.
    pub(crate) async fn introduce(&self, account: &Account, genesis: &Operation) -> Result<()> {
        match (RepoLocation::of(account), &self.resolver.directory) {
            (RepoLocation::Host { url, .. }, _) => HostClient { url }
                .create_account(&account.did, &account.shown_handle(), genesis)
                .await
                .map_err(|error| Error::host(url, error)),
            (RepoLocation::Local, Some(directory)) => directory
                .publish(&account.did, genesis)
                .await
                .map_err(Error::directory),
            (RepoLocation::Local, None) => Ok(()),
        }
    }
}
