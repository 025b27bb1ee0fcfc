//! Backups. One is a SQLite database whichever engine it came from, so the ordinary migrations
//! upgrade it.
//!
//! Rows travel as JSON, with the tables and columns read from the backup's own schema, so a new
//! table needs no code here. Every function blocks.

use std::path::Path;

use diesel::connection::{DefaultLoadingMode, SimpleConnection};
use diesel::prelude::*;
use diesel::sql_types::Text;
use pds_types::Timestamp;

use crate::engine::{AnyConnection, migrations, sqlite};
use crate::upgrade::{connect, write_unmigrated};
use crate::{Db, Location, Result, StoreError, backchannel_logouts, meta};

const BATCH: usize = 1000;

#[derive(QueryableByName)]
struct Row {
    #[diesel(sql_type = Text)]
    text: String,
}

/// Runs a query whose one column is named `text`.
fn texts(db: &mut Db, sql: &str) -> Result<Vec<String>> {
    Ok(diesel::sql_query(sql)
        .load::<Row>(db.conn())?
        .into_iter()
        .map(|row| row.text)
        .collect())
}

struct Table {
    name: String,
    columns: Vec<String>,
    has_serial_id: bool,
}

/// The tables of a migrated SQLite database, each after those that it refers to.
fn tables_of(db: &mut Db) -> Result<Vec<Table>> {
    let ours = "SELECT name AS text FROM sqlite_schema WHERE type = 'table' AND name GLOB '[a-z]*' \
                AND NOT name GLOB '*[^a-z_]*' AND NOT name GLOB 'sqlite_*'";
    let mut waiting = texts(db, ours)?;
    let mut tables = Vec::<Table>::new();
    for _ in 0..waiting.len() {
        for name in std::mem::take(&mut waiting) {
            let parents = texts(
                db,
                &format!("SELECT \"table\" AS text FROM pragma_foreign_key_list('{name}')"),
            )?;
            if !parents
                .iter()
                .all(|parent| tables.iter().any(|table| table.name == *parent))
            {
                waiting.push(name);
                continue;
            }
            let columns = format!("SELECT name AS text FROM pragma_table_info('{name}')");
            let has_serial_id = !texts(
                db,
                &format!("{columns} WHERE name = 'id' AND type = 'INTEGER'"),
            )?
            .is_empty();
            tables.push(Table {
                columns: texts(db, &columns)?,
                name,
                has_serial_id,
            });
        }
    }
    Ok(tables)
}

fn write_rows(db: &mut Db, Table { name, columns, .. }: &Table, rows: &[String]) -> Result<()> {
    let sql = match db.conn() {
        AnyConnection::Postgres(_) => {
            format!(
                "INSERT INTO {name} SELECT * FROM json_populate_recordset(NULL::{name}, $1::json)"
            )
        }
        AnyConnection::Sqlite(_) => {
            let values: Vec<_> = columns
                .iter()
                .map(|column| format!("value ->> '{column}'"))
                .collect();
            format!(
                "INSERT INTO {name} ({}) SELECT {} FROM json_each($1)",
                columns.join(", "),
                values.join(", ")
            )
        }
    };
    diesel::sql_query(sql)
        .bind::<Text, _>(format!("[{}]", rows.join(",")))
        .execute(db.conn())?;
    Ok(())
}

fn copy_table(from: &mut Db, to: &mut Db, table: &Table) -> Result<()> {
    let name = &table.name;
    if let AnyConnection::Sqlite(conn) = from.conn() {
        let pairs: Vec<_> = table
            .columns
            .iter()
            .map(|column| format!("'{column}', {column}"))
            .collect();
        let select = diesel::sql_query(format!(
            "SELECT json_object({}) AS text FROM {name}",
            pairs.join(", ")
        ));
        let mut rows = select
            .load_iter::<Row, DefaultLoadingMode>(conn)?
            .peekable();
        while rows.peek().is_some() {
            let batch: QueryResult<Vec<_>> =
                rows.by_ref().take(BATCH).map(|row| Ok(row?.text)).collect();
            write_rows(to, table, &batch?)?;
        }
        return Ok(());
    }
    from.conn().batch_execute(&format!(
        "DECLARE copying CURSOR FOR SELECT row_to_json(t)::text AS text FROM {name} t"
    ))?;
    loop {
        match texts(from, &format!("FETCH {BATCH} FROM copying"))? {
            batch if batch.is_empty() => return Ok(from.conn().batch_execute("CLOSE copying")?),
            batch => write_rows(to, table, &batch)?,
        }
    }
}

fn migrated(location: &Location) -> Result<Db> {
    let mut db = connect(location)?;
    migrations::run(&mut db)?;
    Ok(db)
}

/// Writes one consistent moment of the database into the empty file `to`, without holding up the
/// service. An older schema stays as it is, as an older server may be running.
pub fn back_up(database: &Location, to: &Path) -> Result<()> {
    let mut from = connect(database)?;
    if let Location::Sqlite(_) = database {
        return sqlite::copies::write(&mut from, to);
    }
    let mut backup = sqlite::connect(to)?;
    if let AnyConnection::Sqlite(conn) = backup.conn() {
        migrations::run_up_to(conn, &migrations::schema(&mut from)?)?;
    }
    from.conn()
        .batch_execute("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY")?;
    backup.conn().batch_execute("BEGIN")?;
    for table in tables_of(&mut backup)? {
        copy_table(&mut from, &mut backup, &table)?;
    }
    Ok(backup.conn().batch_execute("COMMIT")?)
}

/// The name of a fact: when the last backup began, in milliseconds.
pub const BACKED_UP_AT: &str = "backed_up_at";

/// As [`back_up`]. The copy knows of itself, so a restored service has a last backup too.
pub fn back_up_and_date(database: &Location, to: &Path, began: Timestamp) -> Result<()> {
    back_up(database, to)?;
    note_backup(&Location::Sqlite(to.to_owned()), began)
}

pub fn note_backup(database: &Location, began: Timestamp) -> Result<()> {
    write_unmigrated(database, |tx| {
        meta::put(tx, BACKED_UP_AT, &began.millis().to_string())
    })
}

/// What SQLite finds wrong with a file. Empty if nothing.
pub fn damage_in(file: &Path) -> Result<Vec<String>> {
    let check = "SELECT quick_check AS text FROM pragma_quick_check WHERE quick_check <> 'ok'";
    match sqlite::connect(file).and_then(|mut db| texts(&mut db, check)) {
        // Too damaged to be checked. Diesel passes on only the words of SQLite's errors.
        Err(StoreError::Unavailable(said))
            if said.contains("not a database") || said.contains("malformed") =>
        {
            Ok(vec![said])
        }
        found => found,
    }
}

/// Whether a file is one of our databases. It is only read.
pub fn is_ours(file: &Path) -> bool {
    let uri = file
        .canonicalize()
        .ok()
        .and_then(|path| url::Url::from_file_path(path).ok());
    let opened =
        uri.and_then(|uri| SqliteConnection::establish(&format!("{uri}?immutable=1")).ok());
    let probe = "SELECT 1 FROM __diesel_schema_migrations, meta, plc_operations LIMIT 0";
    opened.is_some_and(|mut conn| conn.batch_execute(probe).is_ok())
}

/// Moves what is in the write-ahead log into the main file, so that a copy of that is whole. It
/// hardly waits, as a running server cannot write meanwhile.
pub fn empty_log(file: &Path) -> Result<()> {
    Ok(sqlite::connect(file)?
        .conn()
        .batch_execute("PRAGMA busy_timeout = 200; PRAGMA wal_checkpoint(TRUNCATE)")?)
}

/// A backup that has been checked and brought up to this release's schema.
pub struct Backup(Db);

impl Backup {
    /// Changes `copy`, so that must not be the only one.
    pub fn open(copy: &Path) -> Result<Self> {
        match damage_in(copy)?.first() {
            Some(damage) => Err(StoreError::Fault(damage.clone())),
            None => migrated(&Location::Sqlite(copy.to_owned())).map(Self),
        }
    }

    pub fn meta(&mut self, name: &str) -> Result<Option<String>> {
        meta::get(&mut self.0, name)
    }

    pub fn count_accounts(&mut self) -> Result<i64> {
        Ok(crate::schema::accounts::table
            .count()
            .get_result(self.0.conn())?)
    }

    pub fn forget_meta(&mut self, name: &str) -> Result<()> {
        diesel::delete(crate::schema::meta::table.find(name)).execute(self.0.conn())?;
        Ok(())
    }

    /// Replaces all that `database` holds, in one transaction.
    pub fn restore_into(mut self, database: &Location) -> Result<()> {
        let tables = tables_of(&mut self.0)?;
        let mut to = migrated(database)?;
        // In a transaction, for a pooler's sake.
        to.conn().batch_execute("BEGIN")?;
        self.0.conn().batch_execute("BEGIN")?;
        backchannel_logouts::carry_over(&mut to, &mut self.0)?;
        self.0.conn().batch_execute("COMMIT")?;
        to.conn().batch_execute("COMMIT")?;
        let names: Vec<_> = tables
            .iter()
            .rev()
            .map(|table| table.name.as_str())
            .collect();
        let is_postgres = matches!(database, Location::Postgres(_));
        to.conn().batch_execute(&match is_postgres {
            true => format!("BEGIN; SET LOCAL idle_in_transaction_session_timeout = '1min'; TRUNCATE {} RESTART IDENTITY", names.join(", ")),
            false => format!(
                "BEGIN IMMEDIATE; DELETE FROM {}",
                names.join("; DELETE FROM ")
            ),
        })?;
        for table @ Table {
            name,
            has_serial_id,
            ..
        } in &tables
        {
            copy_table(&mut self.0, &mut to, table)?;
            if is_postgres && *has_serial_id {
                to.conn().batch_execute(&format!(
                    "SELECT setval(pg_get_serial_sequence('{name}', 'id'), max(id)) FROM {name}"
                ))?;
            }
        }
        Ok(to.conn().batch_execute("COMMIT")?)
    }
}

pub fn count_accounts(database: &Location) -> Result<i64> {
    let count = crate::schema::accounts::table.count();
    // In a transaction, for a pooler's sake.
    Ok(migrated(database)?
        .conn()
        .transaction(|conn| count.get_result(conn))?)
}
