use diesel::prelude::*;
use pds_types::{Email, Purpose, Timestamp};

use super::accounts::AccountId;
use crate::engine::load_unclaimed;
use crate::schema::email_tokens as tokens;
use crate::{Db, Result, Tx};

#[derive(Queryable, Selectable, Insertable)]
#[diesel(table_name = tokens, treat_none_as_default_value = false)]
pub struct EmailToken {
    pub account_id: AccountId,
    pub purpose: Purpose,
    pub token_digest: String,
    pub code_digest: String,
    pub expires_at: Timestamp,
    pub code_expires_at: Timestamp,
    pub wrong_guesses: i64,
    /// The address that the token proves, when that is not the account's own.
    pub new_email: Option<Email>,
    /// The address that its mail named. It approves a change to no other.
    pub wanted_email: Option<Email>,
}

pub fn insert(tx: &mut Tx, token: &EmailToken) -> Result<()> {
    diesel::insert_into(tokens::table)
        .values(token)
        .execute(tx.conn())?;
    Ok(())
}

pub fn get(db: &mut Db, account: AccountId, purpose: Purpose) -> Result<Option<EmailToken>> {
    Ok(tokens::table
        .find((account, purpose))
        .select(EmailToken::as_select())
        .get_result(db.conn())
        .optional()?)
}

/// The row whose long token or short code has this digest.
pub fn by_digest(db: &mut Db, digest: &str) -> Result<Option<EmailToken>> {
    let matching = tokens::table.filter(
        tokens::token_digest
            .eq(digest)
            .or(tokens::code_digest.eq(digest)),
    );
    Ok(matching
        .select(EmailToken::as_select())
        .get_result(db.conn())
        .optional()?)
}

pub fn count_wrong_guess(tx: &mut Tx, account: AccountId, purpose: Purpose) -> Result<()> {
    let row = tokens::table.find((account, purpose));
    diesel::update(row)
        .set(tokens::wrong_guesses.eq(tokens::wrong_guesses + 1))
        .execute(tx.conn())?;
    Ok(())
}

pub fn delete(tx: &mut Tx, account: AccountId, purpose: Purpose) -> Result<()> {
    diesel::delete(tokens::table.find((account, purpose))).execute(tx.conn())?;
    Ok(())
}

pub fn sweep(tx: &mut Tx, now: Timestamp) -> Result<usize> {
    let expired = tokens::table
        .filter(tokens::expires_at.le(now))
        .select(tokens::token_digest);
    let expired: Vec<String> = load_unclaimed!(tx, expired)?;
    Ok(
        diesel::delete(tokens::table.filter(tokens::token_digest.eq_any(expired)))
            .execute(tx.conn())?,
    )
}
