use diesel::prelude::*;
use pds_types::{AccountState, AccountStatus, Did, Email, Handle, Identifier, Timestamp};
use secrecy::SecretString;

use super::SWEEP_BATCH;
use crate::engine::{AnyConnection, per_engine};
use crate::schema::accounts;
use crate::{Db, Result, Tx};

pub type AccountId = i64;

/// An account without its secrets.
#[derive(Debug, Clone, Queryable, Selectable, Identifiable, AsChangeset)]
#[diesel(table_name = accounts, treat_none_as_null = true)]
pub struct Account {
    pub id: AccountId,
    #[diesel(skip_update)]
    pub did: Did,
    /// `None` once a deleted account has given it up.
    pub handle: Option<Handle>,
    /// `None` once deleted, and for one that was taken in from its host and has yet to be given one.
    pub email: Option<Email>,
    pub email_confirmed_at: Option<Timestamp>,
    /// Set while the account is held until its address is confirmed. It is deleted at this time.
    pub confirm_by: Option<Timestamp>,
    /// Whether logins need a mailed code.
    pub email_factor: bool,
    pub password_version: i64,
    /// The owner has turned the password off.
    pub passwordless: bool,
    pub status: AccountStatus,
    pub deactivated_at: Option<Timestamp>,
    pub delete_after: Option<Timestamp>,
    /// When the next warning of `delete_after` is due, if one is still owed.
    pub deletion_warning_at: Option<Timestamp>,
    pub suspended_until: Option<Timestamp>,
    pub takedown_ref: Option<String>,
    /// The public half, as a `did:key`.
    pub signing_key: String,
    /// The PDS that has its repository, if one does.
    pub host_did: Option<Did>,
    pub host_url: Option<String>,
    /// Until then, changes that the host forwards are refused.
    pub forwarding_paused_until: Option<Timestamp>,
    pub invite_id: Option<i64>,
    pub invites_disabled: bool,
    pub invite_note: Option<String>,
    pub pending_until: Option<Timestamp>,
    pub created_at: Timestamp,
    pub language: Option<String>,
    /// Whether the owner is mailed about a login from a new browser or place.
    pub login_notices: bool,
}

impl Account {
    pub fn state(&self) -> AccountState {
        AccountState {
            status: self.status,
            deactivated: self.deactivated_at.is_some(),
        }
    }

    pub fn shown_handle(&self) -> Handle {
        self.handle.clone().unwrap_or_else(Handle::invalid)
    }

    pub fn email_confirmed(&self) -> bool {
        self.email_confirmed_at.is_some()
    }

    pub fn awaits_confirmation(&self) -> bool {
        self.confirm_by.is_some()
    }
}

#[derive(Insertable)]
#[diesel(table_name = accounts, treat_none_as_default_value = false)]
pub struct NewAccount {
    pub did: Did,
    pub handle: Option<Handle>,
    pub email: Option<Email>,
    pub email_confirmed_at: Option<Timestamp>,
    pub password_hash: Option<String>,
    pub passwordless: bool,
    pub status: AccountStatus,
    pub deactivated_at: Option<Timestamp>,
    pub suspended_until: Option<Timestamp>,
    pub takedown_ref: Option<String>,
    pub signing_key: String,
    pub sealed_signing_key: Option<String>,
    pub host_did: Option<Did>,
    pub host_url: Option<String>,
    pub invite_id: Option<i64>,
    pub invites_disabled: bool,
    pub email_factor: bool,
    pub pending_until: Option<Timestamp>,
    pub created_at: Timestamp,
}

impl NewAccount {
    /// An active account with nothing else set.
    pub fn new(
        did: Did,
        handle: Option<Handle>,
        email: Option<Email>,
        password_hash: Option<String>,
        signing_key: String,
        created_at: Timestamp,
    ) -> Self {
        Self {
            did,
            handle,
            email,
            email_confirmed_at: None,
            passwordless: password_hash.is_none(),
            password_hash,
            status: AccountStatus::Active,
            deactivated_at: None,
            suspended_until: None,
            takedown_ref: None,
            signing_key,
            sealed_signing_key: None,
            host_did: None,
            host_url: None,
            invite_id: None,
            invites_disabled: false,
            email_factor: false,
            pending_until: None,
            created_at,
        }
    }
}

pub fn insert(tx: &mut Tx, new: &[NewAccount]) -> Result<Vec<Account>> {
    per_engine!(tx, |conn| diesel::insert_into(accounts::table)
        .values(new)
        .execute(conn))?;
    let stored =
        accounts::table.filter(accounts::did.eq_any(new.iter().map(|account| &account.did)));
    Ok(stored.select(Account::as_select()).load(tx.conn())?)
}

pub fn get(db: &mut Db, id: AccountId) -> Result<Option<Account>> {
    Ok(accounts::table
        .find(id)
        .select(Account::as_select())
        .get_result(db.conn())
        .optional()?)
}

/// Reads an account and keeps other transactions off it until this one ends.
/// Every change to an account or its rows starts here.
pub fn lock(tx: &mut Tx, id: AccountId) -> Result<Option<Account>> {
    match tx.conn() {
        AnyConnection::Postgres(conn) => Ok(accounts::table
            .find(id)
            .select(Account::as_select())
            .for_no_key_update()
            .get_result(conn)
            .optional()?),
        AnyConnection::Sqlite(_) => get(tx, id),
    }
}

/// Whoever holds the name, an unfinished sign-up included.
pub fn holder(db: &mut Db, name: &Identifier) -> Result<Option<Account>> {
    let all = accounts::table.select(Account::as_select());
    let found = match name {
        Identifier::Did(did) => all.filter(accounts::did.eq(did)).get_result(db.conn()),
        Identifier::Email(email) => all.filter(accounts::email.eq(email)).get_result(db.conn()),
        Identifier::Handle(handle) => all
            .filter(accounts::handle.eq(handle))
            .get_result(db.conn()),
    };
    Ok(found.optional()?)
}

pub fn find(db: &mut Db, name: &Identifier) -> Result<Option<Account>> {
    Ok(holder(db, name)?.filter(|account| account.pending_until.is_none()))
}

/// Writes back an account that this transaction has locked.
pub fn save(tx: &mut Tx, account: &Account) -> Result<()> {
    diesel::update(account).set(account).execute(tx.conn())?;
    Ok(())
}

pub fn password_hash(db: &mut Db, id: AccountId) -> Result<Option<SecretString>> {
    let hash = accounts::table
        .find(id)
        .select(accounts::password_hash)
        .get_result::<Option<String>>(db.conn());
    Ok(hash.optional()?.flatten().map(Into::into))
}

pub fn set_password_hash(tx: &mut Tx, id: AccountId, hash: Option<&str>) -> Result<()> {
    diesel::update(accounts::table.find(id))
        .set(accounts::password_hash.eq(hash))
        .execute(tx.conn())?;
    Ok(())
}

pub fn revoked_at(db: &mut Db, id: AccountId) -> Result<Option<Timestamp>> {
    let time = accounts::table.find(id).select(accounts::revoked_at);
    Ok(time.get_result(db.conn()).optional()?.flatten())
}

pub fn set_revoked_at(tx: &mut Tx, id: AccountId, now: Timestamp) -> Result<()> {
    diesel::update(accounts::table.find(id))
        .set(accounts::revoked_at.eq(now))
        .execute(tx.conn())?;
    Ok(())
}

pub fn status_changed_at(db: &mut Db, id: AccountId) -> Result<Option<Timestamp>> {
    let time = accounts::table.find(id).select(accounts::status_changed_at);
    Ok(time.get_result(db.conn()).optional()?.flatten())
}

pub fn set_status_changed_at(tx: &mut Tx, id: AccountId, time: Timestamp) -> Result<()> {
    diesel::update(accounts::table.find(id))
        .set(accounts::status_changed_at.eq(time))
        .execute(tx.conn())?;
    Ok(())
}

pub fn erase_secrets(tx: &mut Tx, id: AccountId) -> Result<()> {
    let nothing = (
        accounts::password_hash.eq(None::<&str>),
        accounts::sealed_signing_key.eq(None::<&str>),
    );
    diesel::update(accounts::table.find(id))
        .set(nothing)
        .execute(tx.conn())?;
    Ok(())
}

pub fn erase_signing_key(tx: &mut Tx, id: AccountId) -> Result<()> {
    diesel::update(accounts::table.find(id))
        .set(accounts::sealed_signing_key.eq(None::<&str>))
        .execute(tx.conn())?;
    Ok(())
}

/// Accounts whose `deleteAfter` has passed.
pub fn due_for_deletion(db: &mut Db, now: Timestamp) -> Result<Vec<AccountId>> {
    Ok(accounts::table
        .filter(accounts::delete_after.le(now))
        .select(accounts::id)
        .limit(SWEEP_BATCH)
        .load(db.conn())?)
}

pub fn due_for_deletion_warning(db: &mut Db, now: Timestamp) -> Result<Vec<AccountId>> {
    let due = accounts::table.filter(accounts::deletion_warning_at.le(now));
    Ok(due
        .select(accounts::id)
        .limit(SWEEP_BATCH)
        .load(db.conn())?)
}

pub fn due_for_confirmation(db: &mut Db, by: Timestamp) -> Result<Vec<AccountId>> {
    let due = accounts::table.filter(accounts::confirm_by.le(by));
    Ok(due
        .select(accounts::id)
        .limit(SWEEP_BATCH)
        .load(db.conn())?)
}

/// Accounts whose suspension has run out.
pub fn due_for_restoring(db: &mut Db, now: Timestamp) -> Result<Vec<AccountId>> {
    let due = accounts::table.filter(accounts::suspended_until.le(now));
    Ok(due
        .select(accounts::id)
        .limit(SWEEP_BATCH)
        .load(db.conn())?)
}

/// Sign-ups that never finished.
pub fn abandoned(db: &mut Db, now: Timestamp) -> Result<Vec<AccountId>> {
    Ok(accounts::table
        .filter(accounts::pending_until.le(now))
        .select(accounts::id)
        .limit(SWEEP_BATCH)
        .load(db.conn())?)
}

/// Only for an unfinished sign-up, or to make room for the same DID. Otherwise a row stays for good.
pub fn delete(tx: &mut Tx, id: AccountId) -> Result<()> {
    diesel::delete(accounts::table.find(id)).execute(tx.conn())?;
    Ok(())
}

pub fn sealed_signing_key(db: &mut Db, id: AccountId) -> Result<Option<String>> {
    Ok(accounts::table
        .find(id)
        .select(accounts::sealed_signing_key)
        .get_result(db.conn())
        .optional()?
        .flatten())
}

/// Oldest first.
pub fn page(db: &mut Db, after: AccountId, limit: i64) -> Result<Vec<Account>> {
    let rest = accounts::table
        .filter(accounts::id.gt(after))
        .filter(accounts::pending_until.is_null());
    Ok(rest
        .order(accounts::id)
        .select(Account::as_select())
        .limit(limit)
        .load(db.conn())?)
}

/// Those whose email address starts with `prefix`, in its order, from just past `after`.
pub fn page_by_email(db: &mut Db, prefix: &str, after: &str, limit: i64) -> Result<Vec<Account>> {
    let starting = accounts::email.between(prefix.to_owned(), format!("{prefix}{}", char::MAX));
    let rest = accounts::table
        .filter(starting)
        .filter(accounts::email.gt(after))
        .filter(accounts::pending_until.is_null());
    Ok(rest
        .order(accounts::email)
        .select(Account::as_select())
        .limit(limit)
        .load(db.conn())?)
}

/// Which of these DIDs, email addresses and handles are held.
pub fn held_among(
    db: &mut Db,
    dids: &[String],
    emails: &[String],
    handles: &[String],
) -> Result<Vec<String>> {
    use accounts::{did, email, handle, table};
    Ok([
        table.filter(did.eq_any(dids)).select(did).load(db.conn())?,
        table
            .filter(email.eq_any(emails))
            .select(email.assume_not_null())
            .load(db.conn())?,
        table
            .filter(handle.eq_any(handles))
            .select(handle.assume_not_null())
            .load(db.conn())?,
    ]
    .concat())
}
