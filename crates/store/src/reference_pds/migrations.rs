//! Which version of its schema a PDS has.

use diesel::dsl::{exists, select};
use diesel::prelude::*;

use super::schema::{kysely_migration, sqlite_master};

/// The last two are for Spaces, and hold no credentials.
const KNOWN: [&str; 10] = [
    "001",
    "002",
    "003",
    "004",
    "005",
    "006",
    "007",
    EMAIL_FACTOR,
    "009",
    "010",
];
const EMAIL_FACTOR: &str = "008";

pub(super) fn has_email_factors(conn: &mut SqliteConnection) -> QueryResult<bool> {
    has_table(conn, "account_email_auth_factor")
}

pub(super) fn unknown(conn: &mut SqliteConnection) -> QueryResult<Vec<String>> {
    if !has_table(conn, "kysely_migration")? {
        return Ok(Vec::new());
    }
    let mut names: Vec<String> = kysely_migration::table
        .select(kysely_migration::name)
        .order(kysely_migration::name)
        .load(conn)?;
    // Drafts and forks have used that number for other things.
    let is_usual = has_email_factors(conn)?;
    names.retain(|name| !KNOWN.contains(&name.as_str()) || name == EMAIL_FACTOR && !is_usual);
    Ok(names)
}

fn has_table(conn: &mut SqliteConnection, name: &str) -> QueryResult<bool> {
    select(exists(sqlite_master::table.find(name))).get_result(conn)
}
