//! Giving a PDS its accounts back. Nothing else ever writes to its database.

use std::path::Path;

use diesel::connection::SimpleConnection;
use diesel::prelude::*;
use pds_types::Timestamp;

use super::schema::{
    account, account_device, account_email_auth_factor, actor, app_password, email_token,
    invite_code, invite_code_use, refresh_token, token,
};
use crate::engine::sqlite::copies::vacuum_into;
use crate::{Result, StoreError};

/// In the place of a hash. The PDS compares the second part with hex digits, so nothing matches.
const NO_PASSWORD: &str = "reset:needed";

/// What the PDS is to have for an account. Any other credential of that account is removed.
pub struct AccountUpdate {
    pub did: String,
    pub email: String,
    pub email_confirmed_at: Option<Timestamp>,
    pub invites_disabled: bool,
    pub keeps_password: bool,
    /// `None` if this PDS has no such factor.
    pub email_factor: Option<EmailFactor>,
    /// By name.
    pub kept_app_passwords: Vec<String>,
    /// By `tokenId`.
    pub kept_grants: Vec<String>,
    pub sessions: Vec<NewRefreshToken>,
    pub handle: Option<String>,
    pub takedown_ref: Option<String>,
    pub deactivated_at: Option<Timestamp>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EmailFactor {
    Off,
    /// Since then, unless the PDS knows of an earlier time.
    On(Timestamp),
}

pub struct NewRefreshToken {
    pub jti: String,
    /// Ours, which the PDS is not told.
    pub session_id: String,
    pub expires_at: Timestamp,
    pub app_password: Option<String>,
}

pub struct InviteUpdate {
    pub code: String,
    pub available: i64,
    pub disabled: bool,
    pub for_account: String,
    pub created_by: String,
    pub created_at: Timestamp,
    /// By whom, and when.
    pub uses: Vec<(String, Timestamp)>,
}

pub struct Writer(SqliteConnection);

impl Writer {
    pub fn open(file: &Path) -> Result<Self> {
        let mut conn = SqliteConnection::establish(&file.to_string_lossy())
            .map_err(StoreError::unavailable)?;
        conn.batch_execute("PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON")?;
        Ok(Self(conn))
    }

    /// Into an empty file, with what is still in the write-ahead log.
    pub fn back_up(&mut self, to: &Path) -> Result<()> {
        vacuum_into(&mut self.0, to)
    }

    /// All or nothing. `ReferencePds::receipt` afterwards gives `receipt`, if it was all.
    pub fn write(
        &mut self,
        accounts: &[AccountUpdate],
        invites: &[InviteUpdate],
        receipt: i32,
    ) -> Result<()> {
        self.0.immediate_transaction(|conn| {
            // A field of the file's header, which a PDS does not use.
            conn.batch_execute(&format!("PRAGMA user_version = {receipt}"))?;
            for update in accounts {
                give_up_names(conn, &update.did)?;
            }
            for update in accounts {
                write_account(conn, update)?;
                write_credentials(conn, update)?;
            }
            for invite in invites {
                write_invite(conn, invite)?;
            }
            Ok(())
        })
    }
}

/// Names are unique, and one may have passed to another account.
fn give_up_names(conn: &mut SqliteConnection, did: &str) -> QueryResult<()> {
    diesel::update(account::table.find(did))
        .set(account::email.eq(did))
        .execute(conn)?;
    diesel::update(actor::table.find(did))
        .set(actor::handle.eq(None::<&str>))
        .execute(conn)?;
    Ok(())
}

fn write_account(conn: &mut SqliteConnection, update: &AccountUpdate) -> QueryResult<()> {
    let as_text = |time: Option<Timestamp>| time.map(|time| time.to_string());
    diesel::update(actor::table.find(&update.did))
        .set((
            actor::handle.eq(&update.handle),
            actor::takedown_ref.eq(&update.takedown_ref),
            actor::deactivated_at.eq(as_text(update.deactivated_at)),
        ))
        .execute(conn)?;

    let details = (
        account::email.eq(&update.email),
        account::email_confirmed_at.eq(as_text(update.email_confirmed_at)),
        account::invites_disabled.eq(update.invites_disabled),
    );
    let no_password = account::password_hash.eq(NO_PASSWORD);
    diesel::insert_into(account::table)
        .values((account::did.eq(&update.did), no_password, details.clone()))
        .on_conflict(account::did)
        .do_update()
        .set(details)
        .execute(conn)?;
    if !update.keeps_password {
        diesel::update(account::table.find(&update.did))
            .set(no_password)
            .execute(conn)?;
    }
    Ok(())
}

fn write_credentials(conn: &mut SqliteConnection, update: &AccountUpdate) -> QueryResult<()> {
    let did = &update.did;
    let revoked = app_password::name.ne_all(&update.kept_app_passwords);
    diesel::delete(app_password::table.filter(app_password::did.eq(did).and(revoked)))
        .execute(conn)?;
    let ended = token::token_id.ne_all(&update.kept_grants);
    diesel::delete(token::table.filter(token::did.eq(did).and(ended))).execute(conn)?;
    diesel::delete(account_device::table.find(did)).execute(conn)?;
    diesel::delete(email_token::table.find(did)).execute(conn)?;
    match update.email_factor {
        None => 0,
        Some(EmailFactor::Off) => {
            diesel::delete(account_email_auth_factor::table.find(did)).execute(conn)?
        }
        Some(EmailFactor::On(since)) => {
            diesel::insert_or_ignore_into(account_email_auth_factor::table)
                .values((
                    account_email_auth_factor::did.eq(did),
                    account_email_auth_factor::enabled_at.eq(since.to_string()),
                ))
                .execute(conn)?
        }
    };

    diesel::delete(refresh_token::table.filter(refresh_token::did.eq(did))).execute(conn)?;
    for session in &update.sessions {
        diesel::insert_into(refresh_token::table)
            .values((
                refresh_token::id.eq(&session.jti),
                refresh_token::did.eq(did),
                refresh_token::expires_at.eq(session.expires_at.to_string()),
                refresh_token::app_password.eq(&session.app_password),
            ))
            .execute(conn)?;
    }
    Ok(())
}

fn write_invite(conn: &mut SqliteConnection, invite: &InviteUpdate) -> QueryResult<()> {
    let disabled = invite_code::disabled.eq(invite.disabled);
    diesel::insert_into(invite_code::table)
        .values((
            invite_code::code.eq(&invite.code),
            invite_code::available.eq(invite.available),
            invite_code::for_account.eq(&invite.for_account),
            invite_code::created_by.eq(&invite.created_by),
            invite_code::created_at.eq(invite.created_at.to_string()),
            disabled,
        ))
        .on_conflict(invite_code::code)
        .do_update()
        .set(disabled)
        .execute(conn)?;
    for (used_by, used_at) in &invite.uses {
        diesel::insert_or_ignore_into(invite_code_use::table)
            .values((
                invite_code_use::code.eq(&invite.code),
                invite_code_use::used_by.eq(used_by),
                invite_code_use::used_at.eq(used_at.to_string()),
            ))
            .execute(conn)?;
    }
    Ok(())
}
