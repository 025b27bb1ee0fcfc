//! Asks SQLite for the plan of every query that the suite causes, and fails the request if it scans
//! a table.

use std::cell::Cell;
use std::collections::HashSet;
use std::sync::{LazyLock, Mutex};

use diesel::connection::{InstrumentationEvent, SimpleConnection};
use diesel::prelude::*;

/// Scans that are meant.
const ALLOWED: &[&str] = &[
    // An empty list, which reads nothing.
    "WHERE (1=0)",
    // Reads from one end of a table and stops at its limit.
    "FROM `events` ORDER BY `events`.`seq` DESC LIMIT",
    // Listed only from the command line.
    "FROM `databases` ORDER BY",
    "FROM `api_tokens` ORDER BY",
    // Not on a request path.
    "SELECT COUNT(*) FROM `outbox`",
    "SELECT COUNT(*) FROM `accounts`",
    // An operator's search.
    "(`accounts`.`id` <= ?) AND (`accounts`.`pending_until` IS NULL)",
    // A handful of rows.
    "FROM `account_groups` ORDER BY",
    "FROM `hosts` ORDER BY",
    "FROM `operators` ORDER BY",
    "FROM `openid_clients` ORDER BY",
    "FROM `openid_keys` ORDER BY",
    "__diesel_schema_migrations",
];

#[derive(QueryableByName)]
struct Step {
    #[diesel(sql_type = diesel::sql_types::Text)]
    detail: String,
}

static EMPTY_DATABASE: LazyLock<Mutex<(SqliteConnection, HashSet<String>)>> = LazyLock::new(|| {
    let mut conn = SqliteConnection::establish(":memory:").unwrap();
    for sql in super::migrations("sqlite").values() {
        conn.batch_execute(sql).unwrap();
    }
    Mutex::new((conn, HashSet::new()))
});

/// The steps of a query that read a whole table, including those of cascading deletes.
pub fn scans(sql: &str) -> Vec<String> {
    let (conn, seen) = &mut *EMPTY_DATABASE.lock().unwrap();
    if seen.contains(sql) {
        return Vec::new();
    }

    let explain = diesel::sql_query(format!("EXPLAIN QUERY PLAN {sql}")).into_boxed();
    let numbered = (1..).take_while(|number| sql.contains(&format!("${number}")));
    let plan = (0..sql.matches('?').count() + numbered.count())
        .fold(explain, |explain, _| {
            explain.bind::<diesel::sql_types::Integer, _>(0)
        })
        .load::<Step>(conn)
        .unwrap();
    let scans: Vec<_> = plan
        .into_iter()
        .map(|step| step.detail)
        .filter(|step| step.starts_with("SCAN") && !step.contains("CONSTANT"))
        .collect();
    if scans.is_empty() {
        seen.insert(sql.to_owned());
    }
    scans
}

/// A statement that holds this is noted in [`MARKED`].
pub const MARK: &str = "marked-by-a-test";
pub static MARKED: Mutex<Vec<String>> = Mutex::new(Vec::new());

thread_local! {
    pub static TRANSACTIONS_BEGUN: Cell<usize> = const { Cell::new(0) };
}

fn note(statement: &str) {
    if statement.contains(MARK) {
        MARKED.lock().unwrap().push(statement.to_owned());
    }
    if statement.starts_with("BEGIN") {
        TRANSACTIONS_BEGUN.set(TRANSACTIONS_BEGUN.get() + 1);
    }
}

pub fn forbid_table_scans() {
    let check = || -> Option<Box<dyn diesel::connection::Instrumentation>> {
        Some(Box::new(|event: InstrumentationEvent| {
            let InstrumentationEvent::StartQuery { query, .. } = event else {
                return;
            };
            let query = query.to_string();
            let sql = query.split(" -- binds").next().unwrap();
            note(&query);
            // Diesel quotes names with backticks only for SQLite. Hand-written SQL may be for either
            // engine, and is the tests' own if it binds no values.
            let has_values = query.len() > sql.len() && !query.ends_with("binds: []");
            let is_for_sqlite = sql.contains('`')
                || (has_values && std::env::var_os("TEST_DATABASE_URL").is_none());
            let can_scan = ["SELECT", "UPDATE", "DELETE"]
                .iter()
                .any(|verb| sql.starts_with(verb));
            if is_for_sqlite && can_scan && !ALLOWED.iter().any(|part| sql.contains(part)) {
                assert_eq!(scans(sql), [""; 0], "{sql}");
            }
        }))
    };
    diesel::connection::set_default_instrumentation(check).unwrap();
}
