//! What every group of use cases is given: the settings, the keys, the clock and the database.

use std::sync::Arc;

use pds_store::{self as store, HotQueries, Store};
use pds_types::{Clock, Identifier, Timestamp};
use tokio::sync::{Notify, watch};

use super::transaction::{Effects, Transaction};
use crate::{Account, Config, Error, Keys, RequestContext, Result};

pub(crate) struct Context {
    pub config: Config,
    pub keys: Keys,
    pub store: Store,
    pub hot: HotQueries,
    pub(super) clock: Arc<dyn Clock>,
    pub(super) mail_queued: Notify,
    pub(super) event_committed: watch::Sender<()>,
}

impl Context {
    pub fn new(
        config: Config,
        keys: Keys,
        store: Store,
        clock: Arc<dyn Clock>,
    ) -> Result<Arc<Self>> {
        Ok(Arc::new(Self {
            hot: HotQueries::start(&store)?,
            config,
            keys,
            store,
            clock,
            mail_queued: Notify::new(),
            event_committed: watch::Sender::new(()),
        }))
    }

    pub fn now(&self) -> Timestamp {
        self.clock.now()
    }

    /// An account in any status, deleted ones included.
    pub async fn find_account(&self, name: impl Into<Identifier>) -> Result<Option<Account>> {
        let name = name.into();
        Ok(self
            .store
            .read(move |db| store::accounts::find(db, &name))
            .await?)
    }

    pub async fn get_account(&self, name: impl Into<Identifier>) -> Result<Account> {
        self.find_account(name).await?.ok_or(Error::AccountNotFound)
    }

    /// Runs `steps` as one transaction. Once called it goes ahead, even if the future is dropped.
    pub fn transaction<T, F>(
        self: &Arc<Self>,
        requester: &RequestContext,
        steps: F,
    ) -> impl Future<Output = Result<T>> + use<'_, T, F>
    where
        T: Send + 'static,
        F: FnOnce(&mut Transaction) -> Result<T> + Send + 'static,
    {
        // The steps run on a thread of the database's.
        let context = Arc::clone(self);
        let requester = requester.clone();
        let committed = self.store.write(move |db| {
            let mut tx = Transaction {
                db,
                config: &context.config,
                keys: &context.keys,
                requester: &requester,
                now: context.now(),
                effects: Effects::default(),
            };
            match steps(&mut tx) {
                Err(error) if !tx.effects.commit_despite_refusal => Err(error),
                result => Ok((result, tx.effects)),
            }
        });
        async {
            let (result, effects) = committed.await?;
            if effects.wake_mail_sender {
                self.mail_queued.notify_one();
            }
            if effects.wake_event_readers {
                self.event_committed.send_replace(());
            }
            result
        }
    }

    /// A transaction on someone else's account, which must not have been deleted.
    pub async fn transaction_on<T: Send + 'static>(
        self: &Arc<Self>,
        requester: &RequestContext,
        account: &Account,
        steps: impl FnOnce(&mut Transaction, Account) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let id = account.id;
        self.transaction(requester, move |tx| {
            let account = tx.lock_undeleted_account(id)?;
            steps(tx, account)
        })
        .await
    }
}
