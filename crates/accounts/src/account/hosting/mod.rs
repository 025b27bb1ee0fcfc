//! Giving a host to an account that has none, or a new repository to one whose host has lost it.
//!
//! The host comes first and our commit last. If we fail in between, a second try finds the
//! repository there and carries on.

pub mod content;
pub(crate) mod moves;
pub(crate) mod taking_in;

use std::sync::Arc;

use pds_identity::plc::{Credentials, Head, Operation};
use pds_store as store;
use pds_store::hosts::Host;
use pds_types::AccountStatus;

use super::email::required_confirmation;
use super::handles::handle_rules;
use super::preferences;
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::hosts::payer::Payer;
use crate::hosts::{announce, calls, directory_relay, registry, tasks};
use crate::identity::new_repo::{self, NewRepo};
use crate::identity::plc_log;
use crate::sessions::{first_host, revocation};
use crate::{Account, Error, RequestContext, Result};

pub struct Hosting<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl Hosting<'_> {
    /// Takes over the repository that the host has for the account, or has it make an empty one.
    pub async fn set_host(&self, account: &Account, host: Host) -> Result<Account> {
        let id = account.id;
        if self
            .context
            .store
            .read(move |db| store::launches::exists(db, id))
            .await?
        {
            // Unless it is the wait that has come back with a backup.
            if !calls::has_repository(self.context, &host, &account.did).await? {
                return Err(Error::invalid_request(
                    "That account gets a host by itself, once its address is confirmed",
                ));
            }
            self.context
                .transaction_on(&RequestContext::OPERATOR, account, |tx, mut account| {
                    required_confirmation::release(tx, &mut account)?;
                    plc_log::release(tx, &account)
                })
                .await?;
        }
        self.put_on(&RequestContext::OPERATOR, account, host, assign)
            .await
    }

    /// For a launch. Its user is still signed in afterwards.
    pub(super) async fn give_first_host(
        &self,
        requester: &RequestContext,
        account: &Account,
        host: Host,
    ) -> Result<()> {
        let assign = |tx: &mut Transaction, account: &mut Account, host: &Host| {
            first_host::note(tx, account)?;
            note_host(tx, account, host)
        };
        self.put_on(requester, account, host, assign)
            .await
            .map(drop)
    }

    async fn put_on(
        &self,
        requester: &RequestContext,
        account: &Account,
        host: Host,
        assign: fn(&mut Transaction, &mut Account, &Host) -> Result<()>,
    ) -> Result<Account> {
        let context = self.context;
        self.check_can_have_host(account, &host)?;
        let head = self.head_if_ours_to_change(account, &host).await?;
        let (key, operation) = match calls::signing_key(context, &host, &account.did).await? {
            Some(_) if !calls::has_repository(context, &host, &account.did).await? => {
                return Err(Error::invalid_request(
                    "That host has the files of this repository, but no account for them; restore a \
                     newer copy of its account.sqlite",
                ));
            }
            Some(key) => self.use_repository(account, &host, head, key).await?,
            None => {
                self.create_repository(requester, account, &host, head)
                    .await?
            }
        };
        self.copy_preferences(account, &host).await?;

        let account = context
            .transaction_on(requester, account, move |tx, mut account| {
                if let Some(operation) = &operation {
                    plc_log::append(tx, &account, operation)?;
                }
                account.signing_key = key;
                match account.host_did.as_ref() == Some(&host.did) {
                    true => tx.save_account(&account)?,
                    false => assign(tx, &mut account, &host)?,
                }
                announce::to_new_host(tx, &host.did, &account)?;
                Ok(account)
            })
            .await?;
        tasks::run_for(context, &account).await;
        Ok(account)
    }

    fn check_can_have_host(&self, account: &Account, host: &Host) -> Result<()> {
        let config = &self.context.config;
        if account.status == AccountStatus::Deleted {
            return Err(Error::Inactive(account.status));
        }
        if account
            .host_did
            .as_ref()
            .is_some_and(|did| *did != host.did)
        {
            return Err(has_a_host());
        }
        if config.directory.is_none() {
            return Err(Error::invalid_request(
                "Set PDS_DID_PLC_URL first, to the directory that the host uses",
            ));
        }
        let handle = account.handle.as_ref().ok_or(Error::MalformedHandle)?;
        handle_rules::check_suits_a_host(config, handle)
    }

    /// `None` if only the owner can point the identity at the host. One that lives at another
    /// server is never taken from there, even if our key could do that.
    async fn head_if_ours_to_change(&self, account: &Account, host: &Host) -> Result<Option<Head>> {
        let our_key = self.context.keys.rotation.public_key().to_string();
        let our_urls = [&self.context.config.public_url, &host.url];
        let head = plc_log::head(self.context, account).await?;
        Ok(head.filter(|Head { credentials, .. }| {
            credentials.rotation_keys.contains(&our_key)
                && our_urls
                    .iter()
                    .any(|url| credentials.pds_url() == Some(url))
        }))
    }

    /// Returns the repository's key, and the operation that was published, if any.
    async fn use_repository(
        &self,
        account: &Account,
        host: &Host,
        head: Option<Head>,
        key: String,
    ) -> Result<(String, Option<Operation>)> {
        let is_outdated = |Head { credentials, .. }: &Head| {
            credentials.signing_key() != Some(&key) || credentials.pds_url() != Some(&host.url)
        };
        let (Some(head), Some(directory)) =
            (head.filter(is_outdated), &self.context.config.directory)
        else {
            return Ok((key, None));
        };
        let operation = self.point_at(head, account, host, &key)?;
        let published = directory.publish(&account.did, &operation).await;
        published.map_err(Error::publishing)?;
        Ok((key, Some(operation)))
    }

    async fn create_repository(
        &self,
        requester: &RequestContext,
        account: &Account,
        host: &Host,
        head: Option<Head>,
    ) -> Result<(String, Option<Operation>)> {
        if calls::has_handle(host, &account.shown_handle()).await {
            return Err(Error::invalid_request(
                "Another repository at that host has this account's handle; `pds-auth reconcile` \
                 names it, and says how to settle that first",
            ));
        }
        if head.is_none() {
            self.check_can_move_in(account, host).await?;
        }
        let repo = NewRepo::on_first_of(self.context, requester, vec![host.clone()]).await?;
        let key = repo.public_key();
        let Some(head) = head else {
            let stand_in = repo.sign_genesis(self.context, &account.shown_handle(), None)?;
            new_repo::create_at(self.context, requester, host, account, &stand_in).await?;
            return Ok((key, None));
        };
        let operation = self.point_at(head, account, host, &key)?;
        new_repo::create_at(self.context, requester, host, account, &operation).await?;
        Ok((key, Some(operation)))
    }

    async fn check_can_move_in(&self, account: &Account, host: &Host) -> Result<()> {
        if account.deactivated_at.is_none() {
            return Err(Error::invalid_request(
                "Only its owner can change this account's DID document. They must deactivate it \
                 first, and afterwards publish what getRecommendedDidCredentials gives",
            ));
        }
        if !directory_relay::is_used_by(self.context, host, Payer::Service).await? {
            return Err(Error::invalid_request(
                "That host takes no moves; run `pds-auth doctor`",
            ));
        }
        Ok(())
    }

    /// Keeps the identity's rotation keys, and whatever else it states.
    fn point_at(&self, head: Head, account: &Account, host: &Host, key: &str) -> Result<Operation> {
        plc_log::require_our_key(self.context, &head.credentials)?;
        let handle = account.shown_handle();
        let wanted = Credentials::new(Vec::new(), key, &handle, &host.url);
        let mut credentials = head.credentials.with_handle(&handle);
        credentials
            .verification_methods
            .extend(wanted.verification_methods);
        credentials.services.extend(wanted.services);
        let rotation_key = &self.context.keys.rotation;
        Ok(Operation::sign(credentials, Some(head.cid), rotation_key)?)
    }

    async fn copy_preferences(&self, account: &Account, host: &Host) -> Result<()> {
        let items = preferences::stored(self.context, account).await?;
        if items.is_empty() {
            return Ok(());
        }
        preferences::put_at_host(self.context, host, &account.did, Payer::Service, items).await
    }
}

/// Notes that the account's repository is on `host`, which holds its signing key from now on.
pub(crate) fn assign(tx: &mut Transaction, account: &mut Account, host: &Host) -> Result<()> {
    // Its tokens are not of the kind that a host under another name takes.
    if !host.is_behind_us() {
        revocation::end_all(tx, account, None)?;
    }
    note_host(tx, account, host)?;
    audit::record(tx, account.id, Action::HostChanged, &host.url)
}

fn note_host(tx: &mut Transaction, account: &mut Account, host: &Host) -> Result<()> {
    if account.host_did.is_some() {
        return Err(has_a_host());
    }
    account.host_did = Some(host.did.clone());
    account.host_url = Some(host.url.clone());
    tx.save_account(account)?;
    store::accounts::erase_signing_key(tx.db, account.id)?;
    store::preferences::delete(tx.db, account.id)?;
    store::launches::delete(tx.db, account.id)?;
    registry::count_new_accounts(tx, Some(&host.did), 1)
}

fn has_a_host() -> Error {
    Error::invalid_request("That account has a host already")
}
