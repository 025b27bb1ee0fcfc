//! A connection to either database, as queries see it.

use std::ops::{Deref, DerefMut};

use diesel::connection::SimpleConnection;
use diesel::prelude::*;
use diesel::sql_types::Text;

use super::pg_connection::PgConnection;
use crate::Result;

#[derive(diesel::MultiConnection)]
#[expect(
    clippy::large_enum_variant,
    reason = "the derive needs the connections themselves"
)]
pub enum AnyConnection {
    Postgres(PgConnection),
    Sqlite(SqliteConnection),
}

/// Compiles one query for each engine's own connection. `MultiConnection` has no `ON CONFLICT`,
/// and it renders the SQL again at every call, which the busiest queries cannot afford.
macro_rules! per_engine {
    ($db:expr, |$conn:ident| $query:expr) => {
        match $db.conn() {
            $crate::engine::AnyConnection::Postgres($conn) => $query,
            $crate::engine::AnyConnection::Sqlite($conn) => $query,
        }
    };
}
pub(crate) use per_engine;

/// Loads and locks rows for a sweep, passing over any that are in use: a sweep must never cause a
/// deadlock.
macro_rules! load_unclaimed {
    ($tx:expr, $query:expr) => {
        match $tx.conn() {
            $crate::engine::AnyConnection::Postgres(conn) => $query
                .limit($crate::SWEEP_BATCH)
                .for_update()
                .skip_locked()
                .load(conn),
            $crate::engine::AnyConnection::Sqlite(conn) => {
                $query.limit($crate::SWEEP_BATCH).load(conn)
            }
        }
    };
}
pub(crate) use load_unclaimed;

/// A connection to read from.
pub struct Db(pub(super) AnyConnection);

impl Db {
    pub(crate) fn conn(&mut self) -> &mut AnyConnection {
        &mut self.0
    }

    /// For a connection that is closed afterwards, which undoes a failure.
    pub(crate) fn in_transaction(
        &mut self,
        work: impl FnOnce(&mut Tx) -> Result<()>,
    ) -> Result<()> {
        let begin = match self.0 {
            AnyConnection::Postgres(_) => "BEGIN",
            AnyConnection::Sqlite(_) => "BEGIN IMMEDIATE",
        };
        self.0.batch_execute(begin)?;
        work(&mut Tx(self))?;
        Ok(self.0.batch_execute("COMMIT")?)
    }
}

/// An open transaction.
pub struct Tx<'a>(pub(super) &'a mut Db);

impl Tx<'_> {
    /// Waits until no other open transaction has taken this turn. On SQLite there never is another.
    pub fn take_turn(&mut self, name: &str) -> Result<()> {
        if let AnyConnection::Postgres(conn) = self.conn() {
            diesel::sql_query("SELECT pg_advisory_xact_lock(hashtextextended($1, 0))")
                .bind::<Text, _>(format!("pds-auth {name}"))
                .execute(conn)?;
        }
        Ok(())
    }
}

impl Deref for Tx<'_> {
    type Target = Db;

    fn deref(&self) -> &Db {
        self.0
    }
}

impl DerefMut for Tx<'_> {
    fn deref_mut(&mut self) -> &mut Db {
        self.0
    }
}
