//! Whether a user's address was confirmed, and whether they were banned.

use pds_accounts::account::import::Ban;
use pds_types::{Email, Timestamp};
use serde_json::Value;

use super::record::{Field, Record, trim};

/// A date counts as yes, as in `deleted_at`. `None` if it is empty.
fn flag(value: &Value) -> Result<Option<bool>, String> {
    let text = value
        .as_str()
        .map_or_else(|| value.to_string(), |text| trim(text).to_lowercase());
    match text.as_str() {
        "" | "null" | "\\n" => Ok(None),
        "false" | "f" | "no" | "n" | "0" => Ok(Some(false)),
        "true" | "t" | "yes" | "y" => Ok(Some(true)),
        _ if text.starts_with(|c: char| c.is_ascii_digit()) => Ok(Some(true)),
        _ => Err("a field that says whether it is banned or enabled is neither yes nor no".into()),
    }
}

pub fn is_confirmed(record: &Record, email: &Email) -> bool {
    // Clerk lists them.
    let listed = record
        .named("verifiedemailaddresses")
        .and_then(Value::as_str)
        .unwrap_or_default();
    listed
        .split(['|', ',', ' '])
        .any(|address| address.eq_ignore_ascii_case(email.as_str()))
        || record
            .all(Field::EmailConfirmed)
            .into_iter()
            .any(|value| flag(value) == Ok(Some(true)))
}

pub fn ban(record: &Record) -> Result<Option<Ban>, String> {
    let says = |field, answer| {
        let flags: Result<Vec<_>, _> = record.all(field).into_iter().map(flag).collect();
        flags.map(|flags| flags.contains(&Some(answer)))
    };
    let ends = record.all(Field::BannedUntil);
    let end = ends.into_iter().find(|end| flag(end) != Ok(None));
    // An end that cannot be read, such as `infinity`, is none.
    let timed = end.map(|end| {
        end.as_str()
            .and_then(|end| end.parse::<Timestamp>().ok())
            .map_or(Ban::ForGood, Ban::Until)
    });
    let is_deleted = record
        .named("deletedat")
        .is_some_and(|at| flag(at) == Ok(Some(true)));
    Ok(if is_deleted || says(Field::Enabled, false)? {
        Some(Ban::ForGood)
    } else if says(Field::Banned, true)? {
        timed.or(Some(Ban::ForGood))
    } else {
        timed
    })
}
