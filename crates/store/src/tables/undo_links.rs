use diesel::prelude::*;
use pds_types::{Email, Timestamp};

use super::accounts::AccountId;
use crate::engine::load_unclaimed;
use crate::schema::undo_links as links;
use crate::{Db, Result, Tx};

#[derive(Queryable, Selectable, Insertable)]
#[diesel(table_name = links, treat_none_as_default_value = false)]
pub struct UndoLink {
    pub account_id: AccountId,
    pub token_digest: String,
    pub email: Email,
    pub email_confirmed_at: Option<Timestamp>,
    pub email_factor: bool,
    pub removes_authenticator: bool,
    pub holds_account: bool,
    pub needs_recovery_code: bool,
    pub expires_at: Timestamp,
}

#[diesel::dsl::auto_type]
fn of(account: AccountId) -> _ {
    links::table.filter(links::account_id.eq(account))
}

#[diesel::dsl::auto_type]
fn holding(now: Timestamp) -> _ {
    links::table
        .filter(links::holds_account)
        .filter(links::expires_at.gt(now))
}

pub fn insert(tx: &mut Tx, link: &UndoLink) -> Result<()> {
    diesel::insert_into(links::table)
        .values(link)
        .execute(tx.conn())?;
    Ok(())
}

/// The live link with this digest, and its id.
pub fn by_digest(db: &mut Db, digest: &str, now: Timestamp) -> Result<Option<(i64, UndoLink)>> {
    let live = links::table
        .filter(links::token_digest.eq(digest))
        .filter(links::expires_at.gt(now));
    Ok(live
        .select((links::id, UndoLink::as_select()))
        .get_result(db.conn())
        .optional()?)
}

/// The last of the links that hold the account.
pub fn hold_on(db: &mut Db, account: AccountId, now: Timestamp) -> Result<Option<UndoLink>> {
    let holds = holding(now)
        .filter(links::account_id.eq(account))
        .order(links::expires_at.desc());
    Ok(holds
        .select(UndoLink::as_select())
        .first(db.conn())
        .optional()?)
}

/// Which of these addresses are kept for an account, and for which.
pub fn kept_among(
    db: &mut Db,
    emails: &[String],
    now: Timestamp,
) -> Result<Vec<(String, AccountId)>> {
    let kept = holding(now).filter(links::email.eq_any(emails));
    Ok(kept
        .select((links::email, links::account_id))
        .load(db.conn())?)
}

pub fn note_new_authenticator(tx: &mut Tx, account: AccountId) -> Result<()> {
    diesel::update(of(account))
        .set(links::removes_authenticator.eq(true))
        .execute(tx.conn())?;
    Ok(())
}

pub fn note_new_recovery_codes(tx: &mut Tx, account: AccountId) -> Result<()> {
    diesel::update(of(account))
        .set(links::needs_recovery_code.eq(false))
        .execute(tx.conn())?;
    Ok(())
}

/// Deletes that link and the account's later ones.
pub fn delete_from(tx: &mut Tx, account: AccountId, id: i64) -> Result<()> {
    diesel::delete(of(account).filter(links::id.ge(id))).execute(tx.conn())?;
    Ok(())
}

pub fn delete_all(tx: &mut Tx, account: AccountId) -> Result<()> {
    diesel::delete(of(account)).execute(tx.conn())?;
    Ok(())
}

pub fn sweep(tx: &mut Tx, now: Timestamp) -> Result<usize> {
    let expired: Vec<i64> = load_unclaimed!(
        tx,
        links::table
            .filter(links::expires_at.le(now))
            .select(links::id)
    )?;
    Ok(diesel::delete(links::table.filter(links::id.eq_any(expired))).execute(tx.conn())?)
}
