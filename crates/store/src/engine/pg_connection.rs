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
use tokio_postgres::config::SslMode;
use tokio_postgres::{Config, SimpleQueryMessage};
use tokio_postgres_rustls::MakeRustlsConnect;

use crate::{Result, StoreError};

const QUERY_TIMEOUT: Duration = Duration::from_secs(10);

pub struct PgConnection {
    inner: AsyncPgConnection,
    transactions: AnsiTransactionManager,
    driver: Driver,
    pub(super) is_read_only: bool,
}

/// Moves the socket's bytes, on the calling thread and only during a call.
struct Driver {
    socket: JoinHandle<Result<(), tokio_postgres::Error>>,
    timeout: Duration,
    has_timed_out: bool,
    runtime: Runtime,
}

impl Driver {
    fn wait<T>(&mut self, query: impl Future<Output = QueryResult<T>>) -> QueryResult<T> {
        let answer = self
            .runtime
            .block_on(async { tokio::time::timeout(self.timeout, query).await });
        let Ok(answer) = answer else {
            // Hanging up rolls back, and keeps a late answer from being taken for the next query's.
            self.socket.abort();
            self.has_timed_out = true;
            let message = Box::new("PostgreSQL did not answer in time".to_owned());
            return Err(Error::DatabaseError(
                DatabaseErrorKind::ClosedConnection,
                message,
            ));
        };
        if let Err(Error::DatabaseError(DatabaseErrorKind::ReadOnlyTransaction, _)) = &answer {
            // After a failover, a new connection may reach the server that writes.
            self.socket.abort();
        }
        answer
    }
}

fn explain(error: tokio_postgres::Error) -> StoreError {
    let cause = std::error::Error::source(&error).map(ToString::to_string);
    StoreError::Unavailable(format!("{error}: {}", cause.unwrap_or_default()))
}

impl PgConnection {
    /// Tries the next of `modes` if the server itself refuses one.
    pub(super) fn connect(
        mut config: Config,
        modes: &[SslMode],
        tls: rustls::ClientConfig,
        timeout: Duration,
        is_pooled: bool,
    ) -> Result<Self> {
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build();
        let runtime = runtime.map_err(StoreError::unavailable)?;
        let tls = MakeRustlsConnect::new(tls);
        let connect = async {
            let mut outcome = Err(StoreError::unavailable("no sslmode is left to try"));
            for (tried, &mode) in modes.iter().enumerate() {
                match config.ssl_mode(mode).connect(tls.clone()).await {
                    Ok(connected) => outcome = Ok(connected),
                    Err(error) if tried == 0 => {
                        let is_refusal = error.as_db_error().is_some();
                        outcome = Err(explain(error));
                        if is_refusal {
                            continue;
                        }
                    }
                    // The first refusal says more, such as that the password is wrong.
                    Err(_) => {}
                }
                break;
            }
            let (client, socket) = outcome?;
            let socket = tokio::spawn(socket);
            // Diesel prepares statements of its own, which behind a pooler takes a transaction.
            let shown = client
                .simple_query("BEGIN; SHOW transaction_read_only")
                .await
                .map_err(explain)?;
            let is_on = |message: &SimpleQueryMessage| matches!(message, SimpleQueryMessage::Row(row) if row.get(0) == Some("on"));
            let mut inner = AsyncPgConnection::try_from(client)
                .await
                .map_err(StoreError::unavailable)?;
            inner.batch_execute("COMMIT").await?;
            if is_pooled {
                inner.set_prepared_statement_cache_size(CacheSize::Disabled);
            }
            Ok::<_, StoreError>((inner, socket, shown.iter().any(is_on)))
        };
        let (inner, socket, is_read_only) = runtime
            .block_on(async { tokio::time::timeout(timeout, connect).await })
            .map_err(|_| StoreError::unavailable("connecting to PostgreSQL timed out"))??;
        let driver = Driver {
            socket,
            timeout: QUERY_TIMEOUT,
            has_timed_out: false,
            runtime,
        };
        Ok(Self {
            inner,
            transactions: AnsiTransactionManager::default(),
            driver,
            is_read_only,
        })
    }

    pub(super) fn has_timed_out(&self) -> bool {
        self.driver.has_timed_out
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
        // `IF NOT EXISTS` alone takes the right to create, which a serving role need not have.
        let create = CREATE_MIGRATIONS_TABLE.trim_end().trim_end_matches(';');
        self.batch_execute(&format!(
            "DO $$ BEGIN IF to_regclass('__diesel_schema_migrations') IS NULL THEN {create}; END IF; END $$"
        ))?;
        Ok(0)
    }
}
