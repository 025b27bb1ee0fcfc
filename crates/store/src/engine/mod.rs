//! Runs reads and transactions on either database.

mod batcher;
mod connection;
mod job;
mod location;
pub(crate) mod migrations;
mod pg_connection;
mod postgres;
mod prepared;
mod shared_query;
pub(crate) mod sqlite;

use std::borrow::Borrow;
use std::sync::Arc;

pub(crate) use connection::{AnyConnection, load_unclaimed, per_engine};
pub use connection::{Db, Tx};
pub use job::Load;
pub use location::Location;
pub(crate) use prepared::prepared;

use self::job::Mode;
pub(crate) use self::pg_connection::PgConnection;
pub(crate) use self::shared_query::{ConditionalWrite, SharedRead};
use crate::{Result, StoreError};

enum Engine {
    Sqlite(sqlite::Sqlite),
    Postgres(postgres::Postgres),
}

/// The database. Its closures are not async, so no transaction can stay open across a hash or a
/// network call.
#[derive(Clone)]
pub struct Store(Arc<Engine>);

impl Store {
    /// Connects, and brings the schema up to date. Blocks.
    pub fn open(location: &Location) -> Result<Self> {
        let engine = match location {
            Location::Sqlite(path) => Engine::Sqlite(sqlite::Sqlite::open(path)?),
            Location::Postgres(settings) => Engine::Postgres(postgres::Postgres::open(settings)?),
        };
        Ok(Self(Arc::new(engine)))
    }

    /// Reads a few rows by index. On SQLite that is quicker than a hop to another thread, so it
    /// runs in place.
    pub async fn read<T: Send + 'static>(
        &self,
        read: impl FnOnce(&mut Db) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        match &*self.0 {
            Engine::Sqlite(sqlite) => sqlite.readers.read(read),
            Engine::Postgres(_) => self.submit(Mode::Read, |tx| read(tx)).await,
        }
    }

    /// As [`Self::read`], by a borrowed key. The key is copied only if it has to change threads.
    pub async fn read_by<K, T>(
        &self,
        key: &K,
        read: impl FnOnce(&mut Db, &K) -> Result<T> + Send + 'static,
    ) -> Result<T>
    where
        K: ToOwned<Owned: Send + 'static> + ?Sized,
        T: Send + 'static,
    {
        match &*self.0 {
            Engine::Sqlite(sqlite) => sqlite.readers.read(|db| read(db, key)),
            Engine::Postgres(_) => {
                let key = key.to_owned();
                self.read(move |db| read(db, key.borrow())).await
            }
        }
    }

    /// Reads many rows, off the calling thread.
    pub async fn read_many<T: Send + 'static>(
        &self,
        read: impl FnOnce(&mut Db) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        match &*self.0 {
            Engine::Sqlite(sqlite) => {
                let readers = Arc::clone(&sqlite.readers);
                tokio::task::spawn_blocking(move || readers.read(read))
                    .await
                    .map_err(StoreError::unavailable)?
            }
            Engine::Postgres(_) => self.read(read).await,
        }
    }

    /// Runs `work` in a transaction: `Ok` commits durably before the future resolves, and `Err`
    /// changes nothing. The work is queued by this call and is not cancelled by dropping the
    /// future.
    pub fn write<T, E, F>(&self, work: F) -> impl Future<Output = Result<T, E>> + use<T, E, F>
    where
        T: Send + 'static,
        E: From<StoreError> + Send + 'static,
        F: FnOnce(&mut Tx<'_>) -> Result<T, E> + Send + 'static,
    {
        self.submit(Mode::Write, work)
    }

    fn submit<T, E, F>(
        &self,
        mode: Mode,
        work: F,
    ) -> impl Future<Output = Result<T, E>> + use<T, E, F>
    where
        T: Send + 'static,
        E: From<StoreError> + Send + 'static,
        F: FnOnce(&mut Tx<'_>) -> Result<T, E> + Send + 'static,
    {
        let queue = match &*self.0 {
            Engine::Sqlite(sqlite) => &sqlite.queue,
            Engine::Postgres(postgres) => &postgres.queue,
        };
        let answer = queue.submit(mode, work);
        async {
            answer
                .await
                .unwrap_or_else(|_| Err(StoreError::panicked().into()))
        }
    }

    pub fn load(&self) -> Load {
        match &*self.0 {
            Engine::Sqlite(sqlite) => sqlite.load(),
            Engine::Postgres(postgres) => postgres.load(),
        }
    }
}
