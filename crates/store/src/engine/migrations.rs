use diesel::backend::Backend;
use diesel::connection::SimpleConnection;
use diesel::migration::MigrationSource;
use diesel::prelude::*;
use diesel_migrations::{EmbeddedMigrations, MigrationHarness, embed_migrations};

use crate::engine::AnyConnection;
use crate::{Db, Result, StoreError};

const SQLITE: EmbeddedMigrations = embed_migrations!("../../migrations/sqlite");
const POSTGRES: EmbeddedMigrations = embed_migrations!("../../migrations/postgres");

/// Applies what is missing, all or nothing, under a lock that makes other starting nodes wait.
pub fn run(db: &mut Db) -> Result<()> {
    match db.conn() {
        AnyConnection::Sqlite(conn) => conn.immediate_transaction(|conn| apply(conn, SQLITE)),
        AnyConnection::Postgres(conn) => {
            conn.lift_timeout();
            conn.transaction(|conn| {
                // A node that freezes here is cut off. Once it has its turn it does not wait long for
                // a table either, as every query of the serving nodes would queue behind it.
                conn.batch_execute(
                    "SET TRANSACTION ISOLATION LEVEL READ COMMITTED;
                     SET LOCAL idle_in_transaction_session_timeout = '15s';
                     SELECT pg_advisory_xact_lock(hashtextextended('pds-auth migrations', 0));
                     SET LOCAL lock_timeout = '20s'",
                )?;
                apply(conn, POSTGRES)
            })
        }
    }
}

fn apply<DB: Backend>(
    conn: &mut impl MigrationHarness<DB>,
    source: EmbeddedMigrations,
) -> Result<()> {
    let known = MigrationSource::<DB>::migrations(&source).map_err(StoreError::unavailable)?;
    let applied = conn.applied_migrations().map_err(StoreError::unavailable)?;
    if let Some(unknown) = applied
        .iter()
        .find(|&version| !known.iter().any(|ours| ours.name().version() == *version))
    {
        return Err(StoreError::TooNew(unknown.to_string()));
    }
    conn.run_pending_migrations(source)
        .map_err(StoreError::unavailable)?;
    Ok(())
}
