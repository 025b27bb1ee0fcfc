//! The apps that an operator has registered for OpenID Connect.

use diesel::prelude::*;
use pds_types::{SigningAlgorithm, Slug, Timestamp, redirect_uri, text_enum};

use crate::engine::per_engine;
use crate::schema::{group_members, openid_clients as clients, openid_logins as logins, sessions};
use crate::{Db, Result, Tx};

text_enum! {
    AccessTokenFormat {
        Opaque = "opaque",
        /// RFC 9068.
        Jwt = "jwt",
    }
}

#[derive(Clone, Queryable, Selectable, Insertable, AsChangeset)]
#[diesel(table_name = clients, treat_none_as_default_value = false, treat_none_as_null = true)]
pub struct OpenIdClient {
    pub id: String,
    pub name: String,
    /// `None` for a public client.
    pub secret_digest: Option<String>,
    // These three are lists, separated by spaces.
    pub redirect_uris: String,
    pub logout_uris: String,
    pub admitted_groups: String,
    /// For its signed tokens.
    pub algorithm: SigningAlgorithm,
    pub created_at: Timestamp,
    pub access_tokens: AccessTokenFormat,
    pub backchannel_logout_uri: Option<String>,
}

impl OpenIdClient {
    pub fn is_public(&self) -> bool {
        self.secret_digest.is_none()
    }

    pub fn has_redirect_uri(&self, uri: &str) -> bool {
        is_among(&self.redirect_uris, uri)
    }

    /// A redirect URI will do as well.
    pub fn has_logout_uri(&self, uri: &str) -> bool {
        is_among(&self.logout_uris, uri) || self.has_redirect_uri(uri)
    }

    /// One that names no group admits everyone.
    pub fn admits(&self, groups: &[Slug]) -> bool {
        let is_among = |name: &str| groups.iter().any(|group| group.as_str() == name);
        self.admitted_groups.is_empty() || self.admitted_groups.split(' ').any(is_among)
    }
}

fn is_among(registered: &str, uri: &str) -> bool {
    registered
        .split_whitespace()
        .any(|own| redirect_uri::matches(own, uri))
}

/// Returns whether the name and the id were free.
pub fn insert(tx: &mut Tx, client: &OpenIdClient) -> Result<bool> {
    let inserted = per_engine!(tx, |conn| diesel::insert_into(clients::table)
        .values(client)
        .on_conflict_do_nothing()
        .execute(conn))?;
    Ok(inserted > 0)
}

pub fn get(db: &mut Db, id: &str) -> Result<Option<OpenIdClient>> {
    Ok(clients::table
        .find(id)
        .select(OpenIdClient::as_select())
        .get_result(db.conn())
        .optional()?)
}

pub fn all(db: &mut Db) -> Result<Vec<OpenIdClient>> {
    Ok(clients::table
        .order(clients::name)
        .select(OpenIdClient::as_select())
        .load(db.conn())?)
}

/// Also ends the logins that it no longer admits, and voids the codes of requests that its earlier
/// settings let through.
pub fn update(tx: &mut Tx, client: &OpenIdClient) -> Result<()> {
    diesel::update(clients::table.find(&client.id))
        .set(client)
        .execute(tx.conn())?;
    let its_logins = logins::table
        .filter(logins::client_id.eq(&client.id))
        .select(logins::session_id);
    let unredeemed = its_logins.filter(logins::issued_at.is_null());
    diesel::delete(sessions::table.filter(sessions::id.eq_any(unredeemed))).execute(tx.conn())?;
    if !client.admitted_groups.is_empty() {
        let members = group_members::table
            .filter(group_members::group_name.eq_any(client.admitted_groups.split(' ')))
            .select(group_members::account_id);
        let of_others = sessions::id
            .eq_any(its_logins)
            .and(sessions::account_id.ne_all(members));
        diesel::delete(sessions::table.filter(of_others)).execute(tx.conn())?;
    }
    Ok(())
}

pub fn set_secret(tx: &mut Tx, id: &str, digest: &str) -> Result<()> {
    diesel::update(clients::table.find(id))
        .set(clients::secret_digest.eq(digest))
        .execute(tx.conn())?;
    Ok(())
}

/// With the sessions of its logins.
pub fn delete(tx: &mut Tx, id: &str) -> Result<()> {
    let its_logins = logins::table.filter(logins::client_id.eq(id));
    let its_sessions = sessions::id.eq_any(its_logins.select(logins::session_id));
    diesel::delete(sessions::table.filter(its_sessions)).execute(tx.conn())?;
    diesel::delete(clients::table.find(id)).execute(tx.conn())?;
    Ok(())
}
