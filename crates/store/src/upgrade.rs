//! What can be known of a database without migrating it. Every function blocks.

use diesel::prelude::*;
use diesel::sql_types::Bool;

pub use crate::engine::migrations::Schema;
pub use crate::engine::sqlite::copies::{folder_of, list as copies_of, with_suffix};
use crate::engine::{migrations, sqlite};
use crate::{Db, Location, Result, StoreError, Tx};

pub fn schema_of(database: &Location) -> Result<Schema> {
    match database {
        Location::Sqlite(file) if !file.exists() => Ok(Schema::Empty),
        _ => with_connection(database, migrations::schema),
    }
}

/// Whether another process, such as a server, has it open.
pub fn is_in_use(database: &Location) -> Result<bool> {
    const ALONE: &str =
        "PRAGMA busy_timeout = 0; PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; COMMIT";
    const OTHERS: &str = "EXISTS (SELECT FROM pg_stat_activity WHERE datname = current_database() \
        AND pid <> pg_backend_pid() AND application_name = current_setting('application_name'))";
    with_connection(database, |db| match database {
        Location::Sqlite(_) => {
            let locked = diesel::connection::SimpleConnection::batch_execute(db.conn(), ALONE);
            Ok(locked.is_err_and(|error| error.to_string().contains("locked")))
        }
        Location::Postgres(_) => {
            let others = diesel::select(diesel::dsl::sql::<Bool>(OTHERS));
            Ok(db.conn().transaction(|conn| others.get_result(conn))?)
        }
    })
}

/// For the facts in `meta`, which every release has.
pub fn write_unmigrated(
    database: &Location,
    work: impl FnOnce(&mut Tx) -> Result<()> + Send,
) -> Result<()> {
    with_connection(database, |db| db.in_transaction(work))
}

pub(crate) fn connect(database: &Location) -> Result<Db> {
    match database {
        Location::Sqlite(file) => sqlite::connect(file),
        Location::Postgres(settings) => settings.connect(),
    }
}

/// A connection to PostgreSQL owns a runtime, so it may not live on a thread that has one.
pub(crate) fn with_connection<T: Send>(
    database: &Location,
    work: impl FnOnce(&mut Db) -> Result<T> + Send,
) -> Result<T> {
    let done = std::thread::scope(|scope| scope.spawn(|| work(&mut connect(database)?)).join());
    done.map_err(|_| StoreError::panicked())?
}
