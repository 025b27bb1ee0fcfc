use diesel::prelude::*;
use pds_types::{Did, Timestamp};

use crate::engine::per_engine;
use crate::schema::{accounts, invite_codes as codes};
use crate::{Db, Result, Tx};

#[derive(Clone, Queryable, Selectable, Insertable)]
#[diesel(table_name = codes)]
pub struct Invite {
    pub code_digest: String,
    pub sealed_code: String,
    /// How many sign-ups it admits in all.
    pub available: i64,
    pub used: i64,
    pub disabled: bool,
    /// A DID, or `admin`.
    pub for_account: String,
    pub created_by: String,
    pub created_at: Timestamp,
}

impl Invite {
    pub fn is_usable(&self) -> bool {
        !self.disabled && self.used < self.available
    }
}

/// Leaves a code that exists already as it is. Returns whether it was new.
pub fn insert(tx: &mut Tx, invite: &Invite) -> Result<bool> {
    Ok(per_engine!(tx, |conn| diesel::insert_into(codes::table)
        .values(invite)
        .on_conflict_do_nothing()
        .execute(conn))?
        > 0)
}

/// Takes over the uses and the disabling of a code that exists already. It never gains a use.
pub fn catch_up(tx: &mut Tx, invite: &Invite) -> Result<()> {
    let code = codes::table.filter(codes::code_digest.eq(&invite.code_digest));
    diesel::update(code.filter(codes::used.lt(invite.used)))
        .set(codes::used.eq(invite.used))
        .execute(tx.conn())?;
    if invite.disabled {
        disable(tx, std::slice::from_ref(&invite.code_digest), &[])?;
    }
    Ok(())
}

pub fn get(db: &mut Db, id: i64) -> Result<Option<Invite>> {
    Ok(codes::table
        .find(id)
        .select(Invite::as_select())
        .get_result(db.conn())
        .optional()?)
}

pub fn find(db: &mut Db, digests: &[String]) -> Result<Vec<(i64, Invite)>> {
    Ok(codes::table
        .filter(codes::code_digest.eq_any(digests))
        .select((codes::id, Invite::as_select()))
        .load(db.conn())?)
}

pub fn of(db: &mut Db, owner: &str) -> Result<Vec<(i64, Invite)>> {
    let owned = codes::table
        .filter(codes::for_account.eq(owner))
        .order(codes::id);
    Ok(owned
        .select((codes::id, Invite::as_select()))
        .load(db.conn())?)
}

/// Newest or most used first. `after` is the `used` and `id` of the last code already seen.
pub fn page(
    db: &mut Db,
    by_usage: bool,
    after: Option<(i64, i64)>,
    limit: i64,
) -> Result<Vec<(i64, Invite)>> {
    let (used, id) = after.unwrap_or((i64::MAX, i64::MAX));
    let page = codes::table
        .select((codes::id, Invite::as_select()))
        .limit(limit);
    Ok(if by_usage {
        let rest = codes::used
            .le(used)
            .and(codes::used.lt(used).or(codes::id.lt(id)));
        page.filter(rest)
            .order((codes::used.desc(), codes::id.desc()))
            .load(db.conn())
    } else {
        page.filter(codes::id.lt(id))
            .order(codes::id.desc())
            .load(db.conn())
    }?)
}

/// Who signed up with a code, and when. The latest is first, as at the reference PDS.
pub fn uses(db: &mut Db, id: i64) -> Result<Vec<(Did, Timestamp)>> {
    let invited = accounts::table
        .filter(accounts::invite_id.eq(id))
        .filter(accounts::pending_until.is_null());
    Ok(invited
        .order((accounts::created_at.desc(), accounts::id.desc()))
        .select((accounts::did, accounts::created_at))
        .load(db.conn())?)
}

/// Spends one use, if one is left, and returns the code's id.
pub fn claim(tx: &mut Tx, digest: &str) -> Result<Option<i64>> {
    let usable = codes::code_digest
        .eq(digest)
        .and(codes::disabled.eq(false))
        .and(codes::used.lt(codes::available));
    let claim = diesel::update(codes::table.filter(usable)).set(codes::used.eq(codes::used + 1));
    Ok(claim
        .returning(codes::id)
        .get_result(tx.conn())
        .optional()?)
}

pub fn give_back(tx: &mut Tx, id: i64) -> Result<()> {
    diesel::update(codes::table.find(id))
        .set(codes::used.eq(codes::used - 1))
        .execute(tx.conn())?;
    Ok(())
}

/// Disables the given codes, and all those of the given owners. Returns how many matched.
pub fn disable(tx: &mut Tx, digests: &[String], owners: &[String]) -> Result<usize> {
    let mut matched = 0;
    for digest in digests {
        matched += diesel::update(codes::table.filter(codes::code_digest.eq(digest)))
            .set(codes::disabled.eq(true))
            .execute(tx.conn())?;
    }
    for owner in owners {
        matched += diesel::update(codes::table.filter(codes::for_account.eq(owner)))
            .set(codes::disabled.eq(true))
            .execute(tx.conn())?;
    }
    Ok(matched)
}
