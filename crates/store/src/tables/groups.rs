//! The groups that an operator has put accounts in.

use diesel::prelude::*;
use pds_types::{Slug, Timestamp, text_enum};

use super::SWEEP_BATCH;
use super::accounts::{Account, AccountId};
use crate::engine::per_engine;
use crate::schema::{account_groups as groups, accounts, group_members as members};
use crate::{Db, Result, Tx};

text_enum! {
    Requirement {
        /// A code after the password, or a passkey.
        SecondFactor = "second-factor",
        Passkey = "passkey",
    }
}

#[derive(Clone, Queryable, Selectable, Identifiable, AsChangeset)]
#[diesel(table_name = groups, primary_key(name), treat_none_as_null = true)]
pub struct Group {
    pub name: Slug,
    pub requirement: Option<Requirement>,
    pub grace_days: i64,
}

/// A group's requirement, as it stands for one member.
#[derive(Clone, Queryable)]
pub struct Demand {
    pub group: Slug,
    pub requirement: Requirement,
    pub due_at: Timestamp,
    pub check_at: Timestamp,
}

pub fn of_account(db: &mut Db, account: AccountId) -> Result<Vec<Slug>> {
    Ok(members::table
        .filter(members::account_id.eq(account))
        .order(members::group_name)
        .select(members::group_name)
        .load(db.conn())?)
}

/// Members by group. `after` is the last one already seen.
pub fn page(db: &mut Db, after: (&str, AccountId), limit: i64) -> Result<Vec<(Slug, Account)>> {
    let (group, account) = after;
    Ok(members::table
        .inner_join(accounts::table)
        .filter(members::group_name.ge(group))
        .filter(
            members::group_name
                .gt(group)
                .or(members::account_id.gt(account)),
        )
        .order((members::group_name, members::account_id))
        .limit(limit)
        .select((members::group_name, Account::as_select()))
        .load(db.conn())?)
}

pub fn join(tx: &mut Tx, group: &Slug, account: AccountId) -> Result<()> {
    diesel::insert_into(members::table)
        .values((
            members::group_name.eq(group),
            members::account_id.eq(account),
        ))
        .execute(tx.conn())?;
    Ok(())
}

/// Returns whether it was a member.
pub fn leave(tx: &mut Tx, group: &Slug, account: AccountId) -> Result<bool> {
    Ok(diesel::delete(members::table.find((group, account))).execute(tx.conn())? > 0)
}

pub fn leave_all(tx: &mut Tx, account: AccountId) -> Result<()> {
    diesel::delete(members::table.filter(members::account_id.eq(account))).execute(tx.conn())?;
    Ok(())
}

/// By name.
pub fn all(db: &mut Db) -> Result<Vec<Group>> {
    let all = groups::table.order(groups::name);
    Ok(all.select(Group::as_select()).load(db.conn())?)
}

/// Makes it if it does not exist, and keeps other transactions off it.
pub fn lock(tx: &mut Tx, name: &Slug) -> Result<Group> {
    let upsert = diesel::insert_into(groups::table)
        .values((groups::name.eq(name), groups::grace_days.eq(0)))
        .on_conflict(groups::name)
        .do_update()
        .set(groups::grace_days.eq(groups::grace_days));
    per_engine!(tx, |conn| upsert.execute(conn))?;
    let group = groups::table.find(name).select(Group::as_select());
    Ok(group.get_result(tx.conn())?)
}

pub fn save(tx: &mut Tx, group: &Group) -> Result<()> {
    diesel::update(group).set(group).execute(tx.conn())?;
    Ok(())
}

pub fn delete(tx: &mut Tx, name: &Slug) -> Result<()> {
    diesel::delete(groups::table.find(name)).execute(tx.conn())?;
    Ok(())
}

pub fn count_members(db: &mut Db, group: &Slug) -> Result<i64> {
    let all = members::table.filter(members::group_name.eq(group));
    Ok(all.count().get_result(db.conn())?)
}

/// For every member, or one. `None` where the group requires nothing.
pub fn set_deadline(
    tx: &mut Tx,
    group: &Slug,
    only: Option<AccountId>,
    due_at: Option<Timestamp>,
    now: Timestamp,
) -> Result<()> {
    let (first, last) = only.map_or((0, AccountId::MAX), |id| (id, id));
    let chosen = members::table
        .filter(members::group_name.eq(group))
        .filter(members::account_id.between(first, last));
    let times = (
        members::due_at.eq(due_at),
        members::check_at.eq(due_at.and(Some(now))),
    );
    diesel::update(chosen).set(times).execute(tx.conn())?;
    Ok(())
}

pub fn demands(db: &mut Db, account: AccountId) -> Result<Vec<Demand>> {
    Ok(members::table
        .inner_join(groups::table.on(groups::name.eq(members::group_name)))
        .filter(members::account_id.eq(account))
        .filter(members::due_at.is_not_null())
        .filter(groups::requirement.is_not_null())
        .select((
            members::group_name,
            groups::requirement.assume_not_null(),
            members::due_at.assume_not_null(),
            members::check_at.assume_not_null(),
        ))
        .load(db.conn())?)
}

pub fn due_for_check(db: &mut Db, now: Timestamp) -> Result<Vec<AccountId>> {
    let due = members::table.filter(members::check_at.le(now));
    Ok(due
        .select(members::account_id)
        .limit(SWEEP_BATCH)
        .load(db.conn())?)
}

/// Does nothing if the deadline has been set anew meanwhile.
pub fn postpone_check(
    tx: &mut Tx,
    account: AccountId,
    seen: &Demand,
    until: Timestamp,
) -> Result<()> {
    let member = members::table.find((&seen.group, account));
    diesel::update(member.filter(members::due_at.eq(seen.due_at)))
        .set(members::check_at.eq(until))
        .execute(tx.conn())?;
    Ok(())
}
