//! Which handles may be had, whose they are, and changing one.

use pds_crypto::{base32_lower, random, sha256};
use pds_identity::plc::Operation;
use pds_store::kept_handles;
use pds_types::{AccountStatus, Did, Email, Handle, Identifier, text};

use crate::account::names;
use crate::foundation::audit::Action;
use crate::foundation::limits::{Budget, HANDLE_CHANGES, HANDLE_CHANGES_DAILY};
use crate::foundation::transaction::Transaction;
use crate::{Account, Actor, Caller, Error, Origin, Result};

const RESERVED: &str = include_str!("reserved_handles.txt");

pub(crate) fn parse(typed: &str) -> Result<Handle> {
    typed.parse().map_err(|_| Error::MalformedHandle)
}

use_cases!(Handles, handles);

impl Handles<'_> {
    /// The DID behind a handle of this service. Only an active account's handle resolves.
    pub async fn resolve_local(self, handle: Handle) -> Result<Did> {
        let account = self
            .find(handle)
            .await?
            .filter(|account| account.status.is_active());
        account
            .map(|account| account.did)
            .ok_or(Error::HandleNotFound)
    }

    /// Also looks up handles under other domains, if a directory is configured.
    pub async fn resolve(self, handle: Handle) -> Result<Did> {
        match self.resolve_local(handle.clone()).await {
            Err(Error::HandleNotFound) if !self.is_under_our_domains(&handle) => self
                .resolver
                .handle(&handle)
                .await
                .ok_or(Error::HandleNotFound),
            found => found,
        }
    }

    /// Whether a TLS proxy should get a certificate for this name.
    pub async fn is_served(self, name: &str) -> Result<bool> {
        let Some(handle) = Handle::exact(name)
            .ok()
            .filter(|handle| self.is_under_our_domains(handle))
        else {
            return Ok(name.eq_ignore_ascii_case(&self.config.hostname));
        };
        let is_living = |account: Account| account.status != AccountStatus::Deleted;
        Ok(handle.as_str() == self.config.hostname
            || self.find(handle).await?.is_some_and(is_living))
    }

    /// Puts a bare name under the first of our domains.
    pub fn complete(self, typed: &str) -> String {
        let domain = self
            .config
            .handle_domains
            .first()
            .filter(|_| !typed.contains(['.', ':']));
        format!("{}{}", typed.trim(), domain.map_or("", String::as_str))
    }

    /// A name at login. A bare first label gains the handle domain, if there is no doubt which one is meant.
    pub(crate) fn identifier_for_login(self, typed: &str) -> Option<Identifier> {
        typed
            .parse()
            .ok()
            .or_else(|| match &self.config.handle_domains[..] {
                [domain] => format!("{}{domain}", text::normalize(typed))
                    .parse::<Handle>()
                    .ok()
                    .map(Into::into),
                _ => None,
            })
    }

    /// A handle that says nothing about its owner, as it goes into a public and permanent log.
    pub(crate) fn make_up(self) -> String {
        self.complete(&format!("user-{:.12}", base32_lower(&random::bytes::<8>())))
    }

    /// Handles to offer someone who has only an email address, best first. The last is all but sure to be free.
    pub(crate) fn derive_from(self, email: &Email) -> Vec<Handle> {
        let words = email
            .local_part()
            .split('+')
            .next()
            .unwrap_or_default()
            .split(|c: char| !c.is_ascii_alphanumeric());
        let name = words
            .filter(|word| !word.is_empty())
            .collect::<Vec<_>>()
            .join("-");
        let shortened = |most: usize| format!("{name:.most$}").trim_end_matches('-').to_owned();
        let unique = base32_lower(&sha256(self.keys.vault.digest("handle", email.as_str())));
        let labels = [
            shortened(18),
            format!("{}-{unique:.7}", shortened(10))
                .trim_start_matches('-')
                .to_owned(),
        ];
        let handles = labels
            .into_iter()
            .flat_map(|label| self.complete(&label).parse());
        handles
            .filter(|handle| self.check_own(handle, Actor::User).is_ok())
            .collect()
    }

    pub(crate) fn is_under_our_domains(self, handle: &Handle) -> bool {
        self.own_label(handle).is_some()
    }

    /// What stands before the longest of our domains that `handle` ends in.
    fn own_label(self, handle: &Handle) -> Option<&str> {
        let labels = self
            .config
            .handle_domains
            .iter()
            .filter_map(|domain| handle.as_str().strip_suffix(domain));
        labels.min_by_key(|label| label.len())
    }

    /// Checks a handle under one of our domains, but not whether it is taken. Reserved names are for admins to give.
    pub(crate) fn check_own(self, handle: &Handle, actor: Actor) -> Result<()> {
        let label = self
            .own_label(handle)
            .ok_or_else(|| Error::UnsupportedDomain(self.config.handle_domains.join(", ")))?;
        match label.len() {
            _ if label.contains('.') => return Err(Error::MalformedHandle),
            ..3 => return Err(Error::HandleTooShort),
            19.. => return Err(Error::HandleTooLong),
            _ => {}
        }
        let is_reserved = handle.as_str() == self.config.hostname
            || RESERVED.split_whitespace().any(|word| word == label);
        if is_reserved && actor == Actor::User {
            Err(Error::HandleReserved)
        } else {
            Ok(())
        }
    }

    /// As [`Self::check_own`], but an identity that exists may also have a domain that names it.
    pub(crate) async fn check_wanted(
        self,
        handle: &Handle,
        owner: Option<&Did>,
        actor: Actor,
    ) -> Result<()> {
        match owner
            .filter(|_| !self.is_under_our_domains(handle) && self.resolver.directory.is_some())
        {
            None => self.check_own(handle, actor),
            Some(owner) if self.resolver.handle(handle).await.as_ref() == Some(owner) => Ok(()),
            Some(owner) => Err(Error::InvalidRequest(format!(
                "External handle did not resolve to DID: add the TXT record \"did={owner}\" at _atproto.{handle}"
            ))),
        }
    }

    pub async fn change(self, caller: &Caller, typed: &str) -> Result<()> {
        self.charge(
            &caller.origin,
            [
                HANDLE_CHANGES.of_caller(caller),
                HANDLE_CHANGES_DAILY.of_caller(caller),
            ],
        )
        .await?;
        let by = if caller.budget() == Budget::MainPassword {
            RenamedBy::Owner
        } else {
            RenamedBy::App
        };
        let commit = async |rename: Rename| {
            self.transaction_as(caller, move |tx, account| tx.rename(account, rename, by))
                .await
        };
        self.rename(&caller.origin, &caller.account, typed, commit)
            .await
    }

    pub async fn change_as_admin(
        self,
        admin: &Origin,
        account: &Account,
        typed: &str,
    ) -> Result<()> {
        if account.status == AccountStatus::Deleted {
            return Err(Error::Inactive(account.status));
        }
        let commit = async |rename: Rename| {
            self.transaction_on(admin, account, |tx, account| {
                tx.rename(account, rename, RenamedBy::Admin)
            })
            .await
        };
        self.rename(admin, account, typed, commit).await
    }

    /// The directory comes first, as it may refuse. If our own commit then fails, the directory is put right again.
    async fn rename(
        self,
        origin: &Origin,
        account: &Account,
        typed: &str,
        commit: impl AsyncFnOnce(Rename) -> Result<()>,
    ) -> Result<()> {
        let handle = parse(typed)?;
        if account.handle.as_ref() != Some(&handle) {
            self.check_wanted(&handle, Some(&account.did), origin.actor)
                .await?;
            let (name, claimant, now) = (handle.clone().into(), Some(account.id), self.now());
            self.store
                .read(move |db| names::refusal_of(db, &name, claimant, now))
                .await?
                .map_or(Ok(()), Err)?;
        }
        let operation = crate::identity::plc_log::publish_handle(&self, account, &handle).await?;
        let published = operation.is_some() && self.resolver.directory.is_some();
        let committed = commit(Rename {
            from: account.handle.clone(),
            to: handle,
            operation,
        })
        .await;
        if committed.is_err() && published {
            let current = self.get(account.did.clone()).await?;
            if let Some(repair) =
                crate::identity::plc_log::publish_handle(&self, &current, &current.shown_handle())
                    .await?
            {
                self.transaction(origin, move |tx| {
                    crate::identity::plc_log::append(tx, &current, &repair)
                })
                .await?;
            }
        }
        committed
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum RenamedBy {
    Owner,
    App,
    Admin,
}

struct Rename {
    from: Option<Handle>,
    to: Handle,
    operation: Option<Operation>,
}

impl Transaction<'_, '_> {
    /// Announces even an unchanged handle, which is how a user gets others to check it again.
    fn rename(
        &mut self,
        mut account: Account,
        Rename {
            from,
            to,
            operation,
        }: Rename,
        by: RenamedBy,
    ) -> Result<()> {
        if account.handle != from {
            return Err(Error::invalid_request(
                "The handle was changed by another request; try again",
            ));
        }
        if let Some(operation) = operation {
            crate::identity::plc_log::append(self, &account, &operation)?;
        }
        if from.as_ref() != Some(&to) {
            self.audit(account.id, Action::HandleChanged, to.as_str())?;
            account.handle = Some(to.clone());
            self.save_account(&account)?;
            self.check_available(to.clone(), &account)?;
            kept_handles::delete(self.db, &to)?;
            // An admin renames an account to take its handle away, and a domain belongs to whoever has it now.
            let is_ours = |left: &Handle| self.service.handles().is_under_our_domains(left);
            if let Some(left) = from.filter(|left| by != RenamedBy::Admin && is_ours(left)) {
                self.keep_handle(&account, left, by == RenamedBy::App)?;
            }
        }
        self.announce_identity(&account)
    }
}
