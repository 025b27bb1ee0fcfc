//! "This was not me" links, each with the account as it was before the change that it is about.

use diesel::prelude::*;
use diesel::sql_types::Text;
use pds_types::{Email, Handle, Timestamp};

use super::accounts::AccountId;
use crate::engine::load_unclaimed;
use crate::schema::undo_links as links;
use crate::{Db, Result, Tx};

#[derive(Clone, Queryable, Selectable, Insertable)]
#[diesel(table_name = links, treat_none_as_default_value = false)]
pub struct UndoLink {
    pub account_id: AccountId,
    pub token_digest: String,
    /// Where it was mailed. No other account can take this address while the link lives.
    pub email: Email,
    pub email_confirmed_at: Option<Timestamp>,
    pub email_factor: bool,
    /// `email` was replaced without its approval, so the account cannot be deleted or moved.
    pub holds_account: bool,
    pub expires_at: Timestamp,
    /// The row outlives its link for as long as a later link can go back to it.
    pub kept_until: Timestamp,
    #[diesel(embed)]
    pub point: RestorePoint,
}

#[derive(Clone, Queryable, Selectable, Insertable, AsChangeset)]
#[diesel(table_name = links, treat_none_as_default_value = false, treat_none_as_null = true)]
pub struct RestorePoint {
    pub handle: Option<Handle>,
    pub passwordless: bool,
    pub authenticator_id: Option<String>,
    /// Their stored forms, with spaces between.
    pub recovery_codes: String,
}

#[diesel::dsl::auto_type]
fn of(account: AccountId) -> _ {
    links::table.filter(links::account_id.eq(account))
}

/// Also keeps the rows of the account's live links for as long as the new one lives.
pub fn insert(tx: &mut Tx, link: &UndoLink, now: Timestamp) -> Result<()> {
    let live = of(link.account_id)
        .filter(links::expires_at.gt(now))
        .filter(links::kept_until.lt(link.expires_at));
    diesel::update(live)
        .set(links::kept_until.eq(link.expires_at))
        .execute(tx.conn())?;
    diesel::insert_into(links::table)
        .values(link)
        .execute(tx.conn())?;
    Ok(())
}

/// The live link with this digest.
pub fn by_digest(db: &mut Db, digest: &str, now: Timestamp) -> Result<Option<UndoLink>> {
    let live = links::table
        .filter(links::token_digest.eq(digest))
        .filter(links::expires_at.gt(now));
    Ok(live
        .select(UndoLink::as_select())
        .get_result(db.conn())
        .optional()?)
}

/// Oldest first.
pub fn kept(db: &mut Db, account: AccountId, now: Timestamp) -> Result<Vec<UndoLink>> {
    Ok(of(account)
        .filter(links::kept_until.gt(now))
        .order((links::expires_at, links::id))
        .select(UndoLink::as_select())
        .load(db.conn())?)
}

/// Which of these addresses are kept for an account, and for which.
pub fn kept_among(
    db: &mut Db,
    emails: &[String],
    now: Timestamp,
) -> Result<Vec<(String, AccountId)>> {
    let live = links::table
        .filter(links::email.eq_any(emails))
        .filter(links::expires_at.gt(now));
    Ok(live
        .select((links::email, links::account_id))
        .load(db.conn())?)
}

pub fn set_points(tx: &mut Tx, account: AccountId, point: &RestorePoint) -> Result<()> {
    diesel::update(of(account)).set(point).execute(tx.conn())?;
    Ok(())
}

pub fn replace_handle(tx: &mut Tx, account: AccountId, from: &Handle, to: &Handle) -> Result<()> {
    diesel::update(of(account).filter(links::handle.eq(from)))
        .set(links::handle.eq(to))
        .execute(tx.conn())?;
    Ok(())
}

pub fn set_recovery_codes(
    tx: &mut Tx,
    account: AccountId,
    authenticator_id: &str,
    codes: &str,
) -> Result<()> {
    diesel::update(of(account).filter(links::authenticator_id.eq(authenticator_id)))
        .set(links::recovery_codes.eq(codes))
        .execute(tx.conn())?;
    Ok(())
}

pub fn remove_recovery_code(tx: &mut Tx, account: AccountId, code: &str) -> Result<()> {
    diesel::define_sql_function!(fn replace(text: Text, from: Text, to: Text) -> Text);
    diesel::update(of(account))
        .set(links::recovery_codes.eq(replace(links::recovery_codes, code, "")))
        .execute(tx.conn())?;
    Ok(())
}

pub fn delete_mailed_to(tx: &mut Tx, account: AccountId, email: &Email) -> Result<()> {
    diesel::delete(of(account).filter(links::email.eq(email))).execute(tx.conn())?;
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
            .filter(links::kept_until.le(now))
            .select(links::id)
    )?;
    Ok(diesel::delete(links::table.filter(links::id.eq_any(expired))).execute(tx.conn())?)
}
