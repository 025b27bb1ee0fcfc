use diesel::backend::Backend;
use diesel::connection::SimpleConnection;
use diesel::migration::MigrationSource;
use diesel::prelude::*;
use diesel_migrations::{EmbeddedMigrations, MigrationHarness, embed_migrations};

use crate::engine::AnyConnection;
use crate::{Db, Result, StoreError};

const SQLITE: EmbeddedMigrations = embed_migrations!("../../migrations/sqlite");
const POSTGRES: EmbeddedMigrations = embed_migrations!("../../migrations/postgres");

/// How a database stands to this release. A newer one is an error.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Schema {
    Empty,
    /// With its last migration.
    Older(String),
    Current,
}

pub fn schema(db: &mut Db) -> Result<Schema> {
    match db.conn() {
        AnyConnection::Sqlite(conn) => compare(conn, &SQLITE),
        AnyConnection::Postgres(conn) => conn.transaction(|conn| compare(conn, &POSTGRES)),
    }
}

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

/// As [`run`], for a live SQLite file. `copy` gets its last migration, and runs under the same lock so
/// that it misses nothing.
pub fn run_after_a_copy(db: &mut Db, copy: impl FnOnce(&str) -> Result<()>) -> Result<()> {
    let AnyConnection::Sqlite(conn) = db.conn() else {
        return run(db);
    };
    conn.immediate_transaction(|conn| {
        if let Schema::Older(last) = compare(conn, &SQLITE)? {
            copy(&last)?;
        }
        apply(conn, SQLITE)
    })
}

/// Gives an empty SQLite database the schema that another has.
pub fn run_up_to(conn: &mut SqliteConnection, schema: &Schema) -> Result<()> {
    let pending = conn
        .pending_migrations(SQLITE)
        .map_err(StoreError::unavailable)?;
    let wanted = pending.into_iter().take_while(|migration| match schema {
        Schema::Empty => false,
        Schema::Older(last) => migration.name().version().to_string() <= *last,
        Schema::Current => true,
    });
    conn.run_migrations(&Vec::from_iter(wanted))
        .map_err(StoreError::unavailable)?;
    Ok(())
}

fn compare<DB: Backend>(
    conn: &mut impl MigrationHarness<DB>,
    source: &EmbeddedMigrations,
) -> Result<Schema> {
    let known = MigrationSource::<DB>::migrations(source).map_err(StoreError::unavailable)?;
    let applied = conn.applied_migrations().map_err(StoreError::unavailable)?;
    if let Some(unknown) = applied
        .iter()
        .find(|&version| !known.iter().any(|ours| ours.name().version() == *version))
    {
        return Err(StoreError::TooNew(unknown.to_string()));
    }
    Ok(match applied.iter().max() {
        None => Schema::Empty,
        Some(last) if applied.len() < known.len() => Schema::Older(last.to_string()),
        Some(_) => Schema::Current,
    })
}

fn apply<DB: Backend>(
    conn: &mut impl MigrationHarness<DB>,
    source: EmbeddedMigrations,
) -> Result<()> {
    compare(conn, &source)?;
    conn.run_pending_migrations(source)
        .map_err(StoreError::unavailable)?;
    Ok(())
}
