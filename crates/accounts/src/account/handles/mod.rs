//! Resolving, changing and releasing handles.

pub(crate) mod handle_rules;
pub(crate) mod handle_sync;
pub(crate) mod kept_handles;
pub mod lookup;
pub(crate) mod names;
pub(crate) mod pds_refusals;
pub(crate) mod rename;

use std::sync::Arc;

use pds_identity::Resolver;
use pds_types::{AccountStatus, Did, Handle, Identifier};

use self::rename::Rename;
use crate::foundation::context::Context;
use crate::foundation::limits::{self, HANDLE_CHANGES, HANDLE_CHANGES_DAILY};
use crate::hosts::location::RepoLocation;
use crate::hosts::tasks;
use crate::identity::plc_log;
use crate::{Account, Caller, Error, RequestContext, Result};

pub struct Handles<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) resolver: &'a Resolver,
}

impl Handles<'_> {
    /// The DID behind a handle of this service. Only an active account's handle resolves.
    pub async fn resolve_local(&self, handle: &Handle) -> Result<Did> {
        match self.context.find_account(handle).await? {
            Some(account) if account.status.is_active() => Ok(account.did),
            _ => Err(Error::HandleNotFound),
        }
    }

    /// Also looks up handles under other domains, if a directory is configured.
    pub async fn resolve(&self, handle: &Handle) -> Result<Did> {
        let is_ours = handle_rules::is_under_our_domains(&self.context.config, handle);
        match self.resolve_local(handle).await {
            Err(Error::HandleNotFound) if !is_ours => self
                .resolver
                .handle(handle)
                .await
                .ok_or(Error::HandleNotFound),
            found => found,
        }
    }

    /// The handle that a DID states, if that resolves to it.
    pub async fn verified_of(&self, did: &Did) -> Option<Handle> {
        let stated = match self.context.find_account(did).await.ok()? {
            Some(account) if account.status.is_active() => account.handle?,
            _ => {
                let document = self.resolver.document(did).await.ok()??;
                let mut names = document["alsoKnownAs"].as_array()?.iter();
                Handle::exact(names.find_map(|name| name.as_str()?.strip_prefix("at://"))?).ok()?
            }
        };
        let owner = match handle_rules::is_under_our_domains(&self.context.config, &stated) {
            true => self.resolve_local(&stated).await.ok()?,
            false => self.resolver.handle(&stated).await?,
        };
        (owner == *did).then_some(stated)
    }

    /// Whether a TLS proxy should get a certificate for this name.
    pub async fn is_served(&self, name: &str) -> Result<bool> {
        let config = &self.context.config;
        if name.eq_ignore_ascii_case(&config.hostname) {
            return Ok(true);
        }
        let Ok(handle) = Handle::exact(name) else {
            return Ok(false);
        };
        if !handle_rules::ends_in_our_domain(config, &handle) {
            return Ok(false);
        }
        let account = self.context.find_account(handle).await?;
        Ok(account.is_some_and(|account| account.status != AccountStatus::Deleted))
    }

    /// Whether a request to this host name has come to a user's handle, and not to the service.
    pub async fn is_host_of_a_handle(&self, name: &str) -> Result<bool> {
        let config = &self.context.config;
        let public_host = config.public_url.split(['/', ':']).nth(3);
        let is_the_services = |name: &str| name == config.hostname || Some(name) == public_host;
        // Nearly every request ends here.
        if is_the_services(name) {
            return Ok(false);
        }
        match Handle::exact(name) {
            Ok(handle) if !is_the_services(handle.as_str()) => self.is_served(name).await,
            _ => Ok(false),
        }
    }

    /// Puts a bare name under the first of our domains.
    pub fn complete(&self, typed: &str) -> String {
        handle_rules::complete(&self.context.config, typed)
    }

    pub async fn change(&self, caller: &Caller, typed: &str) -> Result<()> {
        let Caller {
            account, requester, ..
        } = caller;
        let charges = [HANDLE_CHANGES, HANDLE_CHANGES_DAILY].map(|limit| caller.use_of(limit));
        limits::charge_up_front(self.context, requester, charges).await?;
        let rename = self.publish_rename(requester, account, typed).await?;
        let has_operation = rename.operation.is_some();
        let committed = caller
            .transaction(self.context, |tx, account| rename.apply(tx, account))
            .await;
        self.finish_rename(requester, account, has_operation, committed)
            .await
    }

    pub async fn change_as_admin(
        &self,
        admin: &RequestContext,
        account: &Account,
        typed: &str,
    ) -> Result<()> {
        if account.status == AccountStatus::Deleted {
            return Err(Error::Inactive(account.status));
        }
        let rename = self.publish_rename(admin, account, typed).await?;
        let has_operation = rename.operation.is_some();
        let committed = self
            .context
            .transaction_on(admin, account, |tx, account| rename.apply(tx, account))
            .await;
        self.finish_rename(admin, account, has_operation, committed)
            .await
    }

    /// The directory comes before our own commit, as it may refuse.
    async fn publish_rename(
        &self,
        requester: &RequestContext,
        account: &Account,
        typed: &str,
    ) -> Result<Rename> {
        let Context { config, store, .. } = self.context.as_ref();
        let handle = handle_rules::parse(typed)?;
        if account.handle.as_ref() != Some(&handle) {
            if RepoLocation::of(account).is_host() {
                handle_rules::check_suits_a_host(config, &handle)?;
            }
            let owner = Some(&account.did);
            handle_rules::check(config, self.resolver, &handle, owner, requester.actor).await?;
            pds_refusals::check_handle(self.context, requester, &handle).await?;
            let name = Identifier::from(&handle);
            let claimant = Some(account.id);
            let now = self.context.now();
            let refusal = store.read(move |db| names::find_refusal(db, &name, claimant, now));
            if let Some(refusal) = refusal.await? {
                return Err(refusal);
            }
            rename::note_intent(self.context, requester, account, &handle).await?;
        }
        Ok(Rename {
            operation: plc_log::publish_handle(self.context, account, &handle).await?,
            from: account.handle.clone(),
            to: handle,
        })
    }

    /// Tells the host of a rename that was committed, or puts the directory right if it was not.
    async fn finish_rename(
        &self,
        requester: &RequestContext,
        account: &Account,
        has_operation: bool,
        committed: Result<()>,
    ) -> Result<()> {
        if committed.is_ok() {
            tasks::run_for(self.context, account).await;
        } else if has_operation && self.context.config.directory.is_some() {
            self.context
                .transaction_on(requester, account, |tx, account| {
                    rename::take_back(tx, &account)
                })
                .await?;
            handle_sync::run_for(self.context, account).await;
        }
        committed
    }

    /// Frees handles for others, and returns them with the account that had them.
    pub async fn release(
        &self,
        admin: &RequestContext,
        name: Identifier,
    ) -> Result<(Account, Vec<Handle>)> {
        self.context
            .transaction(admin, move |tx| kept_handles::release(tx, &name))
            .await
    }
}
