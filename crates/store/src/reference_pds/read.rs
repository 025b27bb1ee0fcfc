//! Values come out as it stored them, unchecked.

use std::path::Path;

use diesel::connection::SimpleConnection;
use diesel::dsl::sql;
use diesel::prelude::*;
use diesel::sql_types::Integer;

use super::migrations;
use super::schema::{
    account, account_email_auth_factor, actor, app_password, invite_code, invite_code_use,
    refresh_token, token,
};
use crate::{Result, StoreError};

#[derive(Queryable)]
pub struct Actor {
    pub did: String,
    pub handle: Option<String>,
    pub created_at: String,
    pub takedown_ref: Option<String>,
    pub deactivated_at: Option<String>,
}

#[derive(Queryable)]
pub struct AccountRow {
    pub did: String,
    pub email: String,
    pub password_hash: String,
    pub email_confirmed_at: Option<String>,
    pub invites_disabled: bool,
}

#[derive(Queryable)]
pub struct AppPassword {
    pub did: String,
    pub name: String,
    pub password_hash: String,
    pub created_at: String,
    pub privileged: bool,
}

#[derive(Queryable)]
pub struct Invite {
    pub code: String,
    pub available: i64,
    pub disabled: Option<bool>,
    pub for_account: String,
    pub created_by: String,
    pub created_at: String,
}

#[derive(Queryable)]
pub struct RefreshToken {
    /// Its `jti`.
    pub id: String,
    pub did: String,
    pub expires_at: String,
    pub app_password: Option<String>,
    /// Set once it has been replaced. It then expires with its grace period.
    pub next_id: Option<String>,
}

#[derive(Queryable)]
pub struct OAuthToken {
    /// The `jti` of the latest access token.
    pub token_id: String,
    pub did: String,
    pub created_at: String,
    pub updated_at: String,
    /// Of that access token.
    pub expires_at: String,
    pub client_id: String,
    /// JSON, as is `parameters`.
    pub client_auth: String,
    pub parameters: String,
    pub refresh_token: Option<String>,
    pub scope: Option<String>,
}

/// All that the PDS holds about one account, but for its sessions.
pub struct Record {
    pub actor: Actor,
    /// `None` if the account's login is kept elsewhere.
    pub login: Option<AccountRow>,
    /// Whether it is on. `None` if this PDS has no such factor.
    pub email_factor: Option<bool>,
    pub app_passwords: Vec<AppPassword>,
    pub invited_with: Option<String>,
}

pub struct ReferencePds(SqliteConnection);

impl ReferencePds {
    /// Sees one moment of the database, even while the PDS runs, and creates or changes no file.
    pub fn open(file: &Path) -> Result<Self> {
        let path = file
            .canonicalize()
            .map_err(|error| StoreError::Unavailable(format!("{}: {error}", file.display())))?;
        // Merely reading a WAL database would create its side files, or write to its index.
        let has_side_file =
            |suffix: &str| Path::new(&format!("{}{suffix}", path.display())).exists();
        let mode = match (has_side_file("-wal"), has_side_file("-shm")) {
            (false, _) => "immutable=1",
            (true, true) => "mode=ro&readonly_shm=1",
            (true, false) => {
                return Err(StoreError::unavailable(
                    "it has a -wal file but no -shm; start and stop the PDS once",
                ));
            }
        };
        let uri = url::Url::from_file_path(&path)
            .map_err(|()| StoreError::unavailable("its path is not usable"))?;
        let mut conn = SqliteConnection::establish(&format!("{uri}?{mode}"))
            .map_err(StoreError::unavailable)?;
        conn.batch_execute("PRAGMA busy_timeout = 5000; BEGIN")?;
        Ok(Self(conn))
    }

    pub fn count(&mut self) -> Result<i64> {
        Ok(actor::table.count().get_result(&mut self.0)?)
    }

    /// They may have added something that we would lose.
    pub fn unknown_migrations(&mut self) -> Result<Vec<String>> {
        Ok(migrations::unknown(&mut self.0)?)
    }

    /// That of the last write of ours which the database has taken.
    pub fn receipt(&mut self) -> Result<i32> {
        let version = sql::<Integer>("SELECT user_version FROM pragma_user_version");
        Ok(version.get_result(&mut self.0)?)
    }

    /// In order of DID, from just past `after`.
    pub fn records(&mut self, after: &str, limit: i64) -> Result<Vec<Record>> {
        let conn = &mut self.0;
        let actors: Vec<Actor> = actor::table
            .filter(actor::did.gt(after))
            .order(actor::did)
            .limit(limit)
            .load(conn)?;
        let last = actors.last().map_or("", |actor| &actor.did);
        // The PDS has no index on this column, so it is read once for the page.
        let uses: Vec<(String, String)> = invite_code_use::table
            .filter(invite_code_use::used_by.between(after, last))
            .select((invite_code_use::code, invite_code_use::used_by))
            .load(conn)?;
        let with_factor = account_email_auth_factor::table
            .filter(account_email_auth_factor::did.between(after, last))
            .select(account_email_auth_factor::did);
        let with_factor: Option<Vec<String>> = migrations::has_email_factors(conn)?
            .then(|| with_factor.load(conn))
            .transpose()?;
        let complete = |actor: Actor| {
            Ok(Record {
                email_factor: with_factor.as_ref().map(|dids| dids.contains(&actor.did)),
                login: account::table
                    .find(&actor.did)
                    .get_result(conn)
                    .optional()?,
                app_passwords: app_password::table
                    .filter(app_password::did.eq(&actor.did))
                    .load(conn)?,
                invited_with: uses
                    .iter()
                    .find(|(_, user)| *user == actor.did)
                    .map(|(code, _)| code.clone()),
                actor,
            })
        };
        actors.into_iter().map(complete).collect()
    }

    pub fn refresh_tokens(&mut self, did: &str) -> Result<Vec<RefreshToken>> {
        let of_account = refresh_token::table.filter(refresh_token::did.eq(did));
        Ok(of_account.load(&mut self.0)?)
    }

    pub fn oauth_tokens(&mut self, did: &str) -> Result<Vec<OAuthToken>> {
        Ok(token::table.filter(token::did.eq(did)).load(&mut self.0)?)
    }

    /// In order of code, from just past `after`, each with its number of uses.
    pub fn invites(&mut self, after: &str, limit: i64) -> Result<Vec<(Invite, i64)>> {
        let page = invite_code::table
            .filter(invite_code::code.gt(after))
            .order(invite_code::code)
            .limit(limit);
        let invites: Vec<Invite> = page.load(&mut self.0)?;
        let with_uses = |invite: Invite| {
            let used = invite_code_use::table
                .filter(invite_code_use::code.eq(&invite.code))
                .count()
                .get_result(&mut self.0)?;
            Ok((invite, used))
        };
        invites.into_iter().map(with_uses).collect()
    }
}
