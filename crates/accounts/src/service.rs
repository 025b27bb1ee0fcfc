use std::collections::BTreeMap;
use std::ops::Deref;
use std::sync::Arc;

use parking_lot::Mutex;
use pds_crypto::{Hasher, Vault, secrets_match};
use pds_identity::{DidDocument, FetchSettings, Resolver};
use pds_mail::Mailer;
use pds_store::{Load, Store, accounts, meta};
use pds_types::{Clock, Identifier, Timestamp};
use tokio::sync::{Notify, watch};

use crate::hosts::location::RepoLocation;
use crate::{Account, Config, Error, Keys, Result};

const KEY_CHECK: &str = "encryption_key_check";

/// The name and value of the row that ties a database, or a backup, to its encryption key.
pub fn key_check(vault: &Vault) -> (&'static str, String) {
    (KEY_CHECK, vault.digest(KEY_CHECK, ""))
}

/// What the service is made of.
pub struct Parts {
    pub config: Config,
    pub keys: Keys,
    pub store: Store,
    pub mailer: Mailer,
    pub fetch: FetchSettings,
    pub clock: Arc<dyn Clock>,
}

/// The account service. Clones share everything.
#[derive(Clone)]
pub struct Accounts(Arc<Core>);

pub struct Core {
    pub config: Config,
    pub(crate) keys: Keys,
    pub(crate) store: Store,
    pub(crate) mailer: Mailer,
    pub(crate) hasher: Hasher,
    pub resolver: Resolver,
    clock: Arc<dyn Clock>,
    pub(crate) logins: Mutex<BTreeMap<&'static str, u64>>,
    pub(crate) mail_queued: Notify,
    pub(crate) event_committed: watch::Sender<()>,
}

/// How this node is doing.
pub struct Statistics {
    /// By outcome, since start-up.
    pub logins: BTreeMap<&'static str, u64>,
    pub hash_backlog: usize,
    /// `None` while the database is unavailable.
    pub outbox_depth: Option<i64>,
    pub database: Load,
    pub stream_readers: usize,
}

impl Deref for Accounts {
    type Target = Core;

    fn deref(&self) -> &Core {
        &self.0
    }
}

impl Accounts {
    /// Fails if the database was written under another encryption key.
    pub async fn open(
        Parts {
            config,
            keys,
            store,
            mailer,
            fetch,
            clock,
        }: Parts,
    ) -> Result<Self> {
        let (_, check) = key_check(&keys.vault);
        let stored = match store.read(|db| meta::get(db, KEY_CHECK)).await? {
            Some(stored) => stored,
            None => {
                let check = check.clone();
                store
                    .write(move |tx| meta::get_or_insert(tx, KEY_CHECK, &check))
                    .await?
            }
        };
        if !secrets_match(stored, check) {
            return Err(Error::WrongEncryptionKey);
        }
        Ok(Self(Arc::new(Core {
            hasher: Hasher::new(config.hash_concurrency),
            resolver: Resolver::new(config.directory.clone(), fetch),
            config,
            keys,
            store,
            mailer,
            clock,
            logins: Mutex::default(),
            mail_queued: Notify::new(),
            event_committed: watch::Sender::new(()),
        })))
    }

    pub fn now(&self) -> Timestamp {
        self.clock.now()
    }

    /// Succeeds if the database answers.
    pub async fn health(&self) -> Result<()> {
        self.store.read(|db| meta::get(db, KEY_CHECK)).await?;
        Ok(())
    }

    pub async fn statistics(&self) -> Statistics {
        Statistics {
            database: self.store.load(),
            outbox_depth: self.outbox().depth().await.ok(),
            logins: self.logins.lock().clone(),
            hash_backlog: self.hasher.backlog(),
            stream_readers: self.events().subscribers(),
        }
    }

    /// An account in any status, deleted ones included.
    pub async fn find(&self, name: impl Into<Identifier>) -> Result<Option<Account>> {
        let name = name.into();
        Ok(self.store.read(move |db| accounts::find(db, &name)).await?)
    }

    pub async fn get(&self, name: impl Into<Identifier>) -> Result<Account> {
        self.find(name).await?.ok_or(Error::AccountNotFound)
    }

    pub fn did_document<'a>(&'a self, account: &'a Account) -> DidDocument<'a> {
        DidDocument {
            did: &account.did,
            handle: account.handle.as_ref(),
            signing_key: &account.signing_key,
            pds_url: RepoLocation::of(account).url(self),
        }
    }
}
