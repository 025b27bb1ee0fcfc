//! Queries that concurrent callers share, in the way that suits the engine. Each is given in two
//! forms: for one input on SQLite, and for a batch on PostgreSQL.

use std::sync::Arc;

use super::batcher::{Batcher, Statement};
use super::job::Mode;
use super::sqlite::{ReadByKey, SharedReads};
use super::{Engine, Store, Tx};
use crate::Result;

/// A read by key.
pub enum SharedRead<Row: Send> {
    Sqlite(Box<SharedReads<Row>>),
    Postgres(Batcher<String, Option<Row>>),
}

impl<Row: Send + 'static> SharedRead<Row> {
    pub fn start(
        store: &Store,
        one: ReadByKey<Row>,
        each: Statement<String, Option<Row>>,
    ) -> Result<Self> {
        Ok(match &*store.0 {
            Engine::Sqlite(sqlite) => {
                Self::Sqlite(Box::new(SharedReads::new(Arc::clone(&sqlite.readers), one)))
            }
            Engine::Postgres(postgres) => {
                Self::Postgres(Batcher::start(&postgres.queue, Mode::Read, each)?)
            }
        })
    }

    pub async fn call(&self, key: &str) -> Result<Option<Row>> {
        match self {
            Self::Sqlite(reads) => reads.call(key).await,
            Self::Postgres(batcher) => batcher.call(key.to_owned()).await,
        }
    }
}

/// A write that says whether it took effect, and shares its commit.
pub enum ConditionalWrite<In> {
    Sqlite(Store, fn(&mut Tx, &In) -> Result<bool>),
    Postgres(Batcher<In, bool>),
}

impl<In: Send + 'static> ConditionalWrite<In> {
    pub fn start(
        store: &Store,
        one: fn(&mut Tx, &In) -> Result<bool>,
        each: Statement<In, bool>,
    ) -> Result<Self> {
        Ok(match &*store.0 {
            Engine::Sqlite(_) => Self::Sqlite(store.clone(), one),
            Engine::Postgres(postgres) => {
                Self::Postgres(Batcher::start(&postgres.queue, Mode::Write, each)?)
            }
        })
    }

    pub async fn call(&self, input: In) -> Result<bool> {
        match self {
            Self::Sqlite(store, write) => {
                let write = *write;
                store.write(move |tx| write(tx, &input)).await
            }
            Self::Postgres(batcher) => batcher.call(input).await,
        }
    }
}
