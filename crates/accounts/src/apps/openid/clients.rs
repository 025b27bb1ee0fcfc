//! The apps that an operator has registered.

use std::sync::Arc;

use pds_crypto::{base32_lower, random, secrets_match};
use pds_store as store;
pub use pds_store::openid_clients::Client;
use pds_types::{SigningAlgorithm, Slug, text};
use pds_words::words;
use secrecy::{ExposeSecret, SecretString};
use url::Url;

use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::{Error, Keys, Origin, Result};

const LONGEST_NAME: usize = 64;
const LONGEST_URI: usize = 1000;

pub struct NewClient {
    pub name: String,
    pub redirect_uris: Vec<String>,
    pub logout_uris: Vec<String>,
    pub groups: Vec<Slug>,
    pub is_public: bool,
    pub algorithm: SigningAlgorithm,
}

/// A client with its secret, which is known only this once.
pub struct Registered {
    pub client: Client,
    pub secret: Option<SecretString>,
}

pub struct Clients<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl Clients<'_> {
    pub async fn create(&self, origin: &Origin, new: NewClient) -> Result<Registered> {
        let bad_name = || Error::Refused(words!("error-client-name"));
        let name = text::printable(&new.name, usize::MAX).trim().to_owned();
        if !(1..=LONGEST_NAME).contains(&name.chars().count()) {
            return Err(bad_name());
        }
        let mut uris = new.redirect_uris.iter().chain(&new.logout_uris);
        if new.redirect_uris.is_empty() || !uris.all(|uri| is_redirect_uri(uri)) {
            return Err(Error::Refused(words!("error-redirect-uri")));
        }
        let secret = (!new.is_public).then(new_secret);
        let keys = &self.context.keys;
        let client = Client {
            id: random::id(),
            name,
            secret_digest: secret.as_ref().map(|secret| digest(keys, secret)),
            redirect_uris: new.redirect_uris.join(" "),
            logout_uris: new.logout_uris.join(" "),
            admitted_groups: Vec::from_iter(new.groups.iter().map(Slug::as_str)).join(" "),
            algorithm: new.algorithm,
            created_at: self.context.now(),
        };
        self.context
            .transaction(origin, move |tx| {
                if !store::openid_clients::insert(tx.db, &client)? {
                    return Err(bad_name());
                }
                record_change(tx, &client, "created")?;
                Ok(Registered { client, secret })
            })
            .await
    }

    pub async fn list(&self) -> Result<Vec<Client>> {
        Ok(self
            .context
            .store
            .read_many(store::openid_clients::all)
            .await?)
    }

    pub async fn find(&self, id: &str) -> Result<Option<Client>> {
        Ok(self
            .context
            .store
            .read_by(id, store::openid_clients::get)
            .await?)
    }

    /// For an operator, who may give either.
    pub async fn by_id_or_name(&self, given: &str) -> Result<Client> {
        let found = match self.find(given).await? {
            None => self
                .list()
                .await?
                .into_iter()
                .find(|client| client.name == given),
            by_id => by_id,
        };
        found.ok_or_else(|| Error::Refused(words!("error-no-client")))
    }

    /// A public client must give no secret, and any other its own.
    pub async fn authenticate(
        &self,
        id: &str,
        secret: Option<&SecretString>,
    ) -> Result<Option<Client>> {
        let given = secret.map(|secret| digest(&self.context.keys, secret));
        let is_proved = |client: &Client| match (&given, &client.secret_digest) {
            (Some(given), Some(stored)) => secrets_match(given, stored),
            (None, None) => true,
            _ => false,
        };
        Ok(self.find(id).await?.filter(is_proved))
    }

    /// The old one stops working at once. The client's logins go on.
    pub async fn rotate_secret(&self, origin: &Origin, client: Client) -> Result<Registered> {
        if client.is_public() {
            return Err(Error::invalid_request("A public client has no secret"));
        }
        self.context
            .transaction(origin, move |tx| {
                let secret = new_secret();
                store::openid_clients::set_secret(tx.db, &client.id, &digest(tx.keys, &secret))?;
                record_change(tx, &client, "secret rotated")?;
                Ok(Registered {
                    client,
                    secret: Some(secret),
                })
            })
            .await
    }

    /// Ends its logins.
    pub async fn delete(&self, origin: &Origin, client: Client) -> Result<()> {
        self.context
            .transaction(origin, move |tx| {
                store::openid_clients::delete(tx.db, &client.id)?;
                record_change(tx, &client, "deleted")
            })
            .await
    }
}

/// Plain http is the operator's to choose: many run their apps on a private network.
fn is_redirect_uri(uri: &str) -> bool {
    let Ok(url) = Url::parse(uri) else {
        return false;
    };
    // With a dot, a scheme is an app's own, and not one that browsers act on, such as `javascript`.
    // Without the slash, it is a host and port that lack their scheme.
    let is_an_apps_own = url.scheme().contains('.') && !url.cannot_be_a_base();
    (uri.starts_with("https://") || uri.starts_with("http://") || is_an_apps_own)
        && uri.len() <= LONGEST_URI
        && uri
            .bytes()
            .all(|byte| byte.is_ascii_graphic() && !b"#*".contains(&byte))
        && url.username().is_empty()
        && url.password().is_none()
}

/// Only letters and digits, as clients disagree on how to encode anything else.
fn new_secret() -> SecretString {
    base32_lower(&random::bytes::<35>()).into()
}

fn digest(keys: &Keys, secret: &SecretString) -> String {
    keys.vault
        .digest("OpenID client secret", secret.expose_secret())
}

fn record_change(tx: &mut Transaction, client: &Client, what: &str) -> Result<()> {
    audit::record(
        tx,
        None,
        Action::ClientChanged,
        &format!("{} {what}", client.name),
    )
}
