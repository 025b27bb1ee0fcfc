//! Readers of other systems' files. They stream, and a bad row spoils no other.

pub mod reference_pds;
mod reference_sessions;
pub mod users;

use std::str::FromStr;

use pds_accounts::account::import::ImportedAccount;
use pds_types::Invalid;

pub struct Row<Record = ImportedAccount> {
    /// How to find it in the source.
    pub label: String,
    /// An error says why the row cannot be read, and never quotes a hash.
    pub record: Result<Record, String>,
}

fn field<T: FromStr<Err = Invalid>>(name: &str, text: &str) -> Result<T, String> {
    text.parse().map_err(|problem| format!("{name} {problem}"))
}

fn optional_field<T: FromStr<Err = Invalid>>(
    name: &str,
    text: &Option<String>,
) -> Result<Option<T>, String> {
    text.as_deref().map(|text| field(name, text)).transpose()
}
