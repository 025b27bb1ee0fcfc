//! Where a new account's repository and signing key will be, and its first PLC operation.

use pds_crypto::{PublicKey, SigningKey};
use pds_identity::plc::{Credentials, Operation};
use pds_store as store;
use pds_store::accounts::NewAccount;
use pds_store::hosts::Host;
use pds_types::Handle;

use super::{document, signing_key};
use crate::foundation::context::Context;
use crate::hosts::calls;
use crate::{Account, Config, Error, Keys, Result};

pub(crate) enum NewRepo {
    Local(Box<SigningKey>),
    Host {
        host: Box<Host>,
        signing_key: String,
    },
}

impl NewRepo {
    pub fn local() -> Self {
        Self::Local(Box::new(SigningKey::generate()))
    }

    /// On the emptiest open host that answers, or local if no host is open.
    pub async fn choose(context: &Context) -> Result<Self> {
        let hosts = context.store.read(store::hosts::all).await?;
        let mut failure = None;
        for host in hosts.into_iter().filter(|host| host.open) {
            match calls::client(&host).reserve_signing_key().await {
                Ok(key) => {
                    return Ok(Self::Host {
                        host: Box::new(host),
                        signing_key: key.to_string(),
                    });
                }
                Err(error) => failure = Some(Error::host(&host, error)),
            }
        }
        match failure {
            Some(error) => Err(error),
            None => Ok(Self::local()),
        }
    }

    /// As a `did:key`.
    pub fn public_key(&self) -> String {
        match self {
            Self::Local(key) => key.public_key().to_string(),
            Self::Host { signing_key, .. } => signing_key.clone(),
        }
    }

    pub fn sign_genesis(
        &self,
        context: &Context,
        handle: &Handle,
        users_key: Option<PublicKey>,
    ) -> Result<Operation> {
        let url = match self {
            Self::Local(_) => &context.config.public_url,
            Self::Host { host, .. } => &host.url,
        };
        let rotation_keys = document::rotation_keys(context, users_key);
        let credentials = Credentials::new(rotation_keys, &self.public_key(), handle, url);
        Ok(Operation::sign(credentials, None, &context.keys.rotation)?)
    }

    /// Notes in the account's row where its repository and private key are.
    pub fn write_into(self, keys: &Keys, row: &mut NewAccount) -> Result<()> {
        match self {
            Self::Local(key) => {
                row.sealed_signing_key = Some(signing_key::seal(keys, &row.did, &key)?)
            }
            Self::Host { host, .. } => {
                row.host_did = Some(host.did);
                row.host_url = Some(host.url);
            }
        }
        Ok(())
    }
}

/// Whether another service has to take part in making this account.
pub(crate) fn needs_publishing(config: &Config, row: &NewAccount) -> bool {
    row.host_did.is_some() || config.directory.is_some()
}

/// Gives a pending account to its host, which publishes it, or else to the directory.
pub(crate) async fn publish(
    context: &Context,
    account: &Account,
    genesis: &Operation,
) -> Result<()> {
    match (
        calls::host_of(context, account).await?,
        &context.config.directory,
    ) {
        (Some(host), _) => calls::client(&host)
            .create_account(&account.did, &account.shown_handle(), genesis)
            .await
            .map_err(|error| Error::host(&host, error)),
        (None, Some(directory)) => directory
            .publish(&account.did, genesis)
            .await
            .map_err(Error::directory),
        (None, None) => Ok(()),
    }
}
