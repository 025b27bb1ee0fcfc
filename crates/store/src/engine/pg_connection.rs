//! A blocking diesel connection over the pure-Rust PostgreSQL driver, so that no libpq is needed.
//!
//! diesel-async's own blocking wrapper cannot be part of a `MultiConnection`, and has no time
//! limit.

use std::any::Any;
use std::time::Duration;

use diesel::connection::{
    AnsiTransactionManager, CacheSize, ConnectionSealed, Instrumentation, LoadConnection,
    MultiConnectionHelper, SimpleConnection,
};
use diesel::expression::QueryMetadata;
use diesel::migration::{CREATE_MIGRATIONS_TABLE, MigrationConnection};
use diesel::pg::{Pg, PgMetadataLookup};
use diesel::query_builder::{Query, QueryFragment, QueryId};
use diesel::result::{DatabaseErrorKind, Error};
use diesel::sql_types::TypeMetadata;
use diesel::{Connection, ConnectionError, ConnectionResult, QueryResult};
use diesel_async::{
    AsyncConnection, AsyncConnectionCore, AsyncMultiConnectionHelper, AsyncPgConnection,
    SimpleAsyncConnection,
};
use futures_util::{TryFutureExt, TryStreamExt};
use tokio::runtime::Runtime;
use tokio::task::JoinHandle;
use tokio_postgres_rustls::MakeRustlsConnect;

use crate::{Result, StoreError};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(5);
const QUERY_TIMEOUT: Duration = Duration::from_secs(10);

pub struct PgConnection {
    inner: AsyncPgConnection,
    transactions: AnsiTransactionManager,
    driver: Driver,
}

/// Moves the socket's bytes, on the calling thread and only during a call.
struct Driver {
    socket: JoinHandle<Result<(), tokio_postgres::Error>>,
    timeout: Duration,
    runtime: Runtime,
}

impl Driver {
    fn wait<T>(&self, query: impl Future<Output = QueryResult<T>>) -> QueryResult<T> {
        self.runtime.block_on(async {
            tokio::time::timeout(self.timeout, query)
                .await
                .unwrap_or_else(|_| {
                    // Hanging up rolls back, and keeps a late answer from being taken for the next
                    // query's.
                    self.socket.abort();
                    let message = Box::new("PostgreSQL did not answer in time".to_owned());
                    Err(Error::DatabaseError(
                        DatabaseErrorKind::ClosedConnection,
                        message,
                    ))
                })
        })
    }
}

impl PgConnection {
    pub fn connect(config: &tokio_postgres::Config, tls: rustls::ClientConfig) -> Result<Self> {
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build();
        let runtime = runtime.map_err(StoreError::unavailable)?;
        let connect = async {
            let (client, socket) =
                config
                    .connect(MakeRustlsConnect::new(tls))
                    .await
                    .map_err(|error| {
                        let cause = std::error::Error::source(&error).map(ToString::to_string);
                        StoreError::Unavailable(format!("{error}: {}", cause.unwrap_or_default()))
                    })?;
            let socket = tokio::spawn(socket);
            Ok::<_, StoreError>((
                AsyncPgConnection::try_from(client)
                    .await
                    .map_err(StoreError::unavailable)?,
                socket,
            ))
        };
        let (inner, socket) = runtime
            .block_on(async { tokio::time::timeout(CONNECT_TIMEOUT, connect).await })
            .map_err(|_| StoreError::unavailable("connecting to PostgreSQL timed out"))??;
        let driver = Driver {
            socket,
            timeout: QUERY_TIMEOUT,
            runtime,
        };
        Ok(Self {
            inner,
            transactions: AnsiTransactionManager::default(),
            driver,
        })
    }

    /// For migrations and restores, whose statements take as long as the tables are large.
    pub fn lift_timeout(&mut self) {
        self.driver.timeout = pds_types::DAY;
    }

    /// Whether the server has hung up, as it does when it restarts. Costs no round trip.
    pub fn is_lost(&self) -> bool {
        self.driver.runtime.block_on(async {
            // The first yield polls the socket; the second lets its task act on what came.
            tokio::task::yield_now().await;
            tokio::task::yield_now().await;
        });
        self.driver.socket.is_finished()
    }
}

impl SimpleConnection for PgConnection {
    fn batch_execute(&mut self, query: &str) -> QueryResult<()> {
        self.driver.wait(self.inner.batch_execute(query))
    }
}

impl ConnectionSealed for PgConnection {}

impl Connection for PgConnection {
    type Backend = Pg;
    type TransactionManager = AnsiTransactionManager;

    fn establish(_url: &str) -> ConnectionResult<Self> {
        Err(ConnectionError::BadConnection(
            "a URL does not carry the TLS settings; use `connect`".into(),
        ))
    }

    fn execute_returning_count<T: QueryFragment<Pg> + QueryId>(
        &mut self,
        source: &T,
    ) -> QueryResult<usize> {
        self.driver.wait(self.inner.execute_returning_count(source))
    }

    fn transaction_state(&mut self) -> &mut AnsiTransactionManager {
        &mut self.transactions
    }

    fn instrumentation(&mut self) -> &mut dyn Instrumentation {
        self.inner.instrumentation()
    }

    fn set_instrumentation(&mut self, instrumentation: impl Instrumentation) {
        self.inner.set_instrumentation(instrumentation);
    }

    fn set_prepared_statement_cache_size(&mut self, size: CacheSize) {
        self.inner.set_prepared_statement_cache_size(size);
    }
}

impl LoadConnection for PgConnection {
    type Row<'conn, 'query> = <AsyncPgConnection as AsyncConnectionCore>::Row<'conn, 'query>;
    type Cursor<'conn, 'query> = std::vec::IntoIter<QueryResult<Self::Row<'conn, 'query>>>;

    fn load<'conn, 'query, T>(
        &'conn mut self,
        source: T,
    ) -> QueryResult<Self::Cursor<'conn, 'query>>
    where
        T: Query + QueryFragment<Pg> + QueryId + 'query,
        Pg: QueryMetadata<T::SqlType>,
    {
        // Stops at the first error: once the connection is lost, the driver's stream repeats that
        // error without end.
        let rows = self
            .inner
            .load(source)
            .and_then(|rows| rows.map_ok(Ok).try_collect::<Vec<_>>());
        Ok(self.driver.wait(rows)?.into_iter())
    }
}

impl MultiConnectionHelper for PgConnection {
    fn to_any<'a>(lookup: &mut <Pg as TypeMetadata>::MetadataLookup) -> &mut (dyn Any + 'a) {
        AsyncPgConnection::to_any(lookup)
    }

    fn from_any(lookup: &mut dyn Any) -> Option<&mut (dyn PgMetadataLookup + 'static)> {
        AsyncPgConnection::from_any(lookup)
    }
}

impl MigrationConnection for PgConnection {
    fn setup(&mut self) -> QueryResult<usize> {
        self.batch_execute(CREATE_MIGRATIONS_TABLE).map(|()| 0)
    }
}
