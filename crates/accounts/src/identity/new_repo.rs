//! Where a new account's repository and signing key will be, and its first PLC operation.

use pds_crypto::{PublicKey, SigningKey};
use pds_identity::UpstreamError;
use pds_identity::plc::{Credentials, Operation};
use pds_store as store;
use pds_store::accounts::NewAccount;
use pds_store::hosts::Host;
use pds_types::{Did, Handle};

use super::{document, signing_key};
use crate::foundation::context::Context;
use crate::hosts::entryway_client::EntrywayClient;
use crate::hosts::payer::Payer;
use crate::hosts::{calls, directory_relay};
use crate::{Account, Config, Error, Keys, RequestContext, Result};

pub(crate) enum NewRepo {
    Local(Box<SigningKey>),
    Host {
        host: Box<Host>,
        signing_key: String,
        /// Only for an operation that will be published.
        kem_key: Option<String>,
    },
}

impl NewRepo {
    pub fn local() -> Self {
        Self::Local(Box::new(SigningKey::generate()))
    }

    /// On the emptiest open host that answers, or local if no host is open.
    pub async fn choose(context: &Context, requester: &RequestContext) -> Result<Self> {
        let repo = Self::on_first_of(context, requester, open_hosts(context).await?).await?;
        Ok(repo.with_kem_key(context, requester).await)
    }

    /// The same for an identity that is moving in, among the hosts that can take one.
    pub async fn choose_for_move(
        context: &Context,
        requester: &RequestContext,
        did: &Did,
    ) -> Result<Self> {
        let mut able = Vec::new();
        let mut failure = None;
        for host in open_hosts(context).await? {
            match calls::has_repository(context, &host, did).await {
                // We know nothing of it, and a failed sign-up would delete it.
                Ok(true) => return Err(Error::DidNotAvailable),
                Ok(false)
                    if directory_relay::is_used_by(context, &host, Payer::Caller(requester))
                        .await? =>
                {
                    able.push(host)
                }
                Ok(false) if host.is_behind_us() => {
                    let cause = "it takes no moves, as its directory calls do not come through us; \
                                 run `pds-auth doctor`";
                    failure = Some(Error::host(&host, UpstreamError::Failed(cause.into())));
                }
                Ok(false) => {}
                Err(error) => failure = Some(error),
            }
        }
        match failure {
            Some(error) if able.is_empty() => Err(error),
            _ => Self::on_first_of(context, requester, able).await,
        }
    }

    /// Local if there are none.
    pub async fn on_first_of(
        context: &Context,
        requester: &RequestContext,
        hosts: Vec<Host>,
    ) -> Result<Self> {
        let mut failure = None;
        for host in hosts {
            match EntrywayClient::new(context, &host, Payer::Caller(requester))
                .reserve_signing_key()
                .await
            {
                Ok(key) => {
                    return Ok(Self::Host {
                        host: Box::new(host),
                        signing_key: key,
                        kem_key: None,
                    });
                }
                Err(error) => failure = Some(calls::callers_error(context, &host, error)),
            }
        }
        match failure {
            Some(error) => Err(error),
            None => Ok(Self::local()),
        }
    }

    /// If its host has Spaces, which it may have had for only a moment. Should that fail, the host
    /// makes a key by itself, and that is published later.
    async fn with_kem_key(mut self, context: &Context, requester: &RequestContext) -> Self {
        let payer = Payer::Caller(requester);
        if let Self::Host { host, kem_key, .. } = &mut self
            && payer
                .client(host)
                .health()
                .await
                .is_ok_and(|health| health.has_spaces)
        {
            let reserved = EntrywayClient::new(context, host, payer)
                .reserve_kem_key()
                .await;
            *kem_key = reserved
                .inspect_err(|error| tracing::warn!(%error, "no KEM key was reserved"))
                .ok();
        }
        self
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
        let (url, kem_key) = match self {
            Self::Local(_) => (&context.config.public_url, None),
            Self::Host { host, kem_key, .. } => (&host.url, kem_key.as_deref()),
        };
        let rotation_keys = document::rotation_keys(context, users_key);
        let credentials =
            Credentials::new(rotation_keys, &self.public_key(), handle, url).with_kem_key(kem_key);
        if let Some(directory) = &context.config.directory {
            directory
                .check_fit_to_publish(&credentials)
                .map_err(|problem| Error::invalid_request(problem.0))?;
        }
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

pub(crate) async fn open_hosts(context: &Context) -> Result<Vec<Host>> {
    let mut hosts = context.store.read(store::hosts::all).await?;
    hosts.retain(|host| host.open);
    Ok(hosts)
}

/// Whether another service has to take part in making this account.
pub(crate) fn needs_publishing(config: &Config, row: &NewAccount) -> bool {
    let is_new_identity = row.deactivated_at.is_none();
    row.host_did.is_some() || is_new_identity && config.directory.is_some()
}

/// Gives a pending account to its host, which publishes it, or else to the directory.
pub(crate) async fn publish(
    context: &Context,
    requester: &RequestContext,
    account: &Account,
    genesis: &Operation,
) -> Result<()> {
    match (
        calls::host_of(context, account).await?,
        &context.config.directory,
    ) {
        (Some(host), _) => create_at(context, requester, &host, account, genesis).await,
        (None, Some(directory)) => directory
            .publish(&account.did, genesis)
            .await
            .map_err(Error::directory),
        (None, None) => Ok(()),
    }
}

/// Has the host make the repository and publish `operation`.
pub(crate) async fn create_at(
    context: &Context,
    requester: &RequestContext,
    host: &Host,
    account: &Account,
    operation: &Operation,
) -> Result<()> {
    EntrywayClient::new(context, host, Payer::Caller(requester))
        .create_account(&account.did, &account.shown_handle(), operation)
        .await
        .map_err(|error| calls::callers_error(context, host, error))?;
    if account.deactivated_at.is_some() {
        calls::deactivate(context, host, &account.did).await?;
    }
    Ok(())
}
