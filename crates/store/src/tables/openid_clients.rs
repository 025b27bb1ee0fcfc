//! The apps that an operator has registered for OpenID Connect.

use diesel::prelude::*;
use pds_types::{SigningAlgorithm, Slug, Timestamp};

use crate::engine::per_engine;
use crate::schema::{openid_clients as clients, openid_logins as logins, sessions};
use crate::{Db, Result, Tx};

#[derive(Clone, Queryable, Selectable, Insertable)]
#[diesel(table_name = clients, treat_none_as_default_value = false)]
pub struct Client {
    pub id: String,
    pub name: String,
    /// `None` for a public client.
    pub secret_digest: Option<String>,
    // These three are lists, separated by spaces.
    pub redirect_uris: String,
    pub logout_uris: String,
    pub admitted_groups: String,
    /// For its ID tokens.
    pub algorithm: SigningAlgorithm,
    pub created_at: Timestamp,
}

impl Client {
    pub fn is_public(&self) -> bool {
        self.secret_digest.is_none()
    }

    pub fn has_redirect_uri(&self, uri: &str) -> bool {
        self.redirect_uris.split_whitespace().any(|own| own == uri)
    }

    /// A redirect URI will do as well.
    pub fn has_logout_uri(&self, uri: &str) -> bool {
        self.logout_uris.split_whitespace().any(|own| own == uri) || self.has_redirect_uri(uri)
    }

    /// One that names no group admits everyone.
    pub fn admits(&self, groups: &[Slug]) -> bool {
        let is_among = |name: &str| groups.iter().any(|group| group.as_str() == name);
        self.admitted_groups.is_empty() || self.admitted_groups.split(' ').any(is_among)
    }
}

/// Returns whether the name was free.
pub fn insert(tx: &mut Tx, client: &Client) -> Result<bool> {
    let inserted = per_engine!(tx, |conn| diesel::insert_into(clients::table)
        .values(client)
        .on_conflict_do_nothing()
        .execute(conn))?;
    Ok(inserted > 0)
}

pub fn get(db: &mut Db, id: &str) -> Result<Option<Client>> {
    Ok(clients::table
        .find(id)
        .select(Client::as_select())
        .get_result(db.conn())
        .optional()?)
}

pub fn all(db: &mut Db) -> Result<Vec<Client>> {
    Ok(clients::table
        .order(clients::name)
        .select(Client::as_select())
        .load(db.conn())?)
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
