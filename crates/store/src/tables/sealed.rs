//! Every column that holds an encrypted value, for changing the key.

use diesel::prelude::*;
use diesel::sql_types::Text;

use crate::{Db, Result, Tx};

const PAGE_SIZE: usize = 100;

#[derive(Debug, Clone, Copy)]
pub enum Kind {
    SigningKey,
    Authenticator,
    InviteCode,
    HostPassword,
    DatabaseKey,
    OpenIdKey,
    Mail,
}

impl Kind {
    pub const ALL: [Self; 7] = [
        Self::SigningKey,
        Self::Authenticator,
        Self::InviteCode,
        Self::HostPassword,
        Self::DatabaseKey,
        Self::OpenIdKey,
        Self::Mail,
    ];

    /// The table, the column, and the unique text that its encryption is bound to.
    const fn place(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::SigningKey => ("accounts", "sealed_signing_key", "did"),
            Self::Authenticator => ("totp", "sealed_secret", "did"),
            Self::InviteCode => ("invite_codes", "sealed_code", "code_digest"),
            Self::HostPassword => ("hosts", "sealed_admin_password", "did"),
            Self::DatabaseKey => ("databases", "sealed_key", "name"),
            Self::OpenIdKey => ("openid_keys", "sealed_private_key", "id"),
            Self::Mail => ("outbox", "sealed_message", "id"),
        }
    }
}

#[derive(QueryableByName)]
pub struct SealedValue {
    #[diesel(sql_type = Text)]
    pub owner: String,
    #[diesel(sql_type = Text)]
    pub sealed: String,
}

/// Those whose owner comes after `after`.
pub fn page(db: &mut Db, kind: Kind, after: &str) -> Result<Vec<SealedValue>> {
    let (table, column, owner) = kind.place();
    let join = match kind {
        Kind::Authenticator => "JOIN accounts ON accounts.id = account_id",
        _ => "",
    };
    let sql = format!(
        "SELECT {owner} AS owner, {column} AS sealed FROM {table} {join} \
         WHERE {column} IS NOT NULL AND {owner} > $1 ORDER BY {owner} LIMIT {PAGE_SIZE}"
    );
    Ok(diesel::sql_query(sql)
        .bind::<Text, _>(after)
        .load(db.conn())?)
}

/// Does nothing if the value has changed since it was read.
pub fn replace(tx: &mut Tx, kind: Kind, old: &SealedValue, new: &str) -> Result<()> {
    let (table, column, owner) = kind.place();
    let is_its_row = match kind {
        Kind::Authenticator => "account_id = (SELECT id FROM accounts WHERE did = $3)".to_owned(),
        _ => format!("{owner} = $3"),
    };
    diesel::sql_query(format!(
        "UPDATE {table} SET {column} = $1 WHERE {column} = $2 AND {is_its_row}"
    ))
    .bind::<Text, _>(new)
    .bind::<Text, _>(&old.sealed)
    .bind::<Text, _>(&old.owner)
    .execute(tx.conn())?;
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_encrypted_column_is_left_out() {
        let names = include_str!("../schema.rs").split_whitespace();
        let mut in_schema = Vec::from_iter(names.filter(|name| name.starts_with("sealed_")));
        let mut listed = Kind::ALL.map(|kind| kind.place().1);
        in_schema.sort_unstable();
        listed.sort_unstable();
        assert_eq!(in_schema, listed);
    }
}
