//! The apps that an operator has registered.

use std::sync::Arc;

use pds_crypto::{base32_lower, random, secrets_match};
use pds_i18n::message;
use pds_store as store;
pub use pds_store::openid_clients::{AccessTokenFormat, OpenIdClient};
use pds_types::{Label, SigningAlgorithm, Slug, Timestamp, redirect_uri};
use secrecy::{ExposeSecret, SecretString};

use super::backchannel;
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::{Error, Keys, RequestContext, Result};

const LONGEST_ID: usize = 128;
const SHORTEST_SECRET: usize = 16;

/// What an operator chooses, and can change later.
pub struct OpenIdClientSettings {
    pub name: String,
    pub redirect_uris: Vec<String>,
    pub logout_uris: Vec<String>,
    pub backchannel_logout_uri: Option<String>,
    pub groups: Vec<Slug>,
    pub is_public: bool,
    pub algorithm: SigningAlgorithm,
    pub access_tokens: AccessTokenFormat,
}

impl OpenIdClientSettings {
    pub fn named(name: String) -> Self {
        Self {
            name,
            redirect_uris: Vec::new(),
            logout_uris: Vec::new(),
            backchannel_logout_uri: None,
            groups: Vec::new(),
            is_public: false,
            algorithm: SigningAlgorithm::Rs256,
            access_tokens: AccessTokenFormat::Opaque,
        }
    }

    fn of(client: &OpenIdClient) -> Result<Self> {
        let list = |text: &str| text.split_whitespace().map(str::to_owned).collect();
        let groups: Result<_, _> = client
            .admitted_groups
            .split_whitespace()
            .map(str::parse)
            .collect();
        Ok(Self {
            name: client.name.clone(),
            redirect_uris: list(&client.redirect_uris),
            logout_uris: list(&client.logout_uris),
            backchannel_logout_uri: client.backchannel_logout_uri.clone(),
            groups: groups.map_err(Error::internal)?,
            is_public: client.is_public(),
            algorithm: client.algorithm,
            access_tokens: client.access_tokens,
        })
    }

    /// The client that they make, with no secret yet.
    fn check(
        self,
        tx: &mut Transaction,
        id: String,
        created_at: Timestamp,
    ) -> Result<OpenIdClient> {
        let name = self
            .name
            .parse::<Label>()
            .map_err(|_| bad_name())?
            .to_string();
        // An operator names a client by either.
        let others = store::openid_clients::all(tx.db)?.into_iter();
        let is_taken = others
            .filter(|other| other.id != id)
            .any(|other| [&name, &id].contains(&&other.name) || other.id == name);
        if is_taken {
            return Err(bad_name());
        }
        let mut uris = self.redirect_uris.iter().chain(&self.logout_uris);
        if self.redirect_uris.is_empty() || !uris.all(|uri| redirect_uri::is_valid(uri)) {
            return Err(Error::Refused(message!("error-redirect-uri")));
        }
        if !self
            .backchannel_logout_uri
            .as_deref()
            .is_none_or(redirect_uri::is_web_address)
        {
            return Err(Error::Refused(message!("error-backchannel-uri")));
        }
        Ok(OpenIdClient {
            id,
            name,
            secret_digest: None,
            redirect_uris: self.redirect_uris.join(" "),
            logout_uris: self.logout_uris.join(" "),
            admitted_groups: Vec::from_iter(self.groups.iter().map(Slug::as_str)).join(" "),
            algorithm: self.algorithm,
            created_at,
            access_tokens: self.access_tokens,
            backchannel_logout_uri: self.backchannel_logout_uri,
        })
    }
}

/// The credentials of an app that cannot be given others.
#[derive(Default)]
pub struct BuiltIn {
    pub id: Option<String>,
    pub secret: Option<SecretString>,
}

/// A client with its secret, which is known only this once.
pub struct Registered {
    pub client: OpenIdClient,
    pub secret: Option<SecretString>,
}

pub struct OpenIdClients<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl OpenIdClients<'_> {
    pub async fn create(
        &self,
        requester: &RequestContext,
        settings: OpenIdClientSettings,
        built_in: BuiltIn,
    ) -> Result<Registered> {
        let id = built_in.id.unwrap_or_else(random::id);
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-._~".contains(&byte);
        if !(1..=LONGEST_ID).contains(&id.len()) || !id.bytes().all(is_plain) {
            return Err(Error::invalid_request(
                "A client_id has 1 to 128 letters, digits, hyphens, dots, underscores or tildes",
            ));
        }
        // In a Basic header, clients disagree on how to write a space.
        let is_usable = |secret: &str| {
            secret.len() >= SHORTEST_SECRET && secret.bytes().all(|byte| byte.is_ascii_graphic())
        };
        if !built_in
            .secret
            .as_ref()
            .is_none_or(|secret| is_usable(secret.expose_secret()))
        {
            return Err(Error::invalid_request(
                "A client_secret has at least 16 ASCII characters, and no space",
            ));
        }
        let secret = (!settings.is_public).then(|| built_in.secret.unwrap_or_else(new_secret));
        self.context
            .transaction(requester, move |tx| {
                if store::openid_clients::get(tx.db, &id)?.is_some() {
                    return Err(Error::invalid_request("Another app has that client_id"));
                }
                let mut client = settings.check(tx, id, tx.now)?;
                client.secret_digest = secret.as_ref().map(|secret| digest(tx.keys, secret));
                if !store::openid_clients::insert(tx.db, &client)? {
                    return Err(bad_name());
                }
                record_change(tx, &client, "created")?;
                Ok(Registered { client, secret })
            })
            .await
    }

    /// It keeps its id, its secret, and the logins that it still admits. One that ceases to be public
    /// gets a secret.
    pub async fn update(
        &self,
        requester: &RequestContext,
        id: String,
        change: impl FnOnce(&mut OpenIdClientSettings) + Send + 'static,
    ) -> Result<Registered> {
        self.context
            .transaction(requester, move |tx| {
                let before = store::openid_clients::get(tx.db, &id)?.ok_or_else(no_client)?;
                let mut settings = OpenIdClientSettings::of(&before)?;
                change(&mut settings);
                let has_secret = !settings.is_public;
                let secret = (has_secret && before.is_public()).then(new_secret);
                let new_digest = secret.as_ref().map(|secret| digest(tx.keys, secret));
                let mut client = settings.check(tx, id, before.created_at)?;
                client.secret_digest = new_digest.or(before.secret_digest).filter(|_| has_secret);

                // First, so that it hears of the logins that this very change ends.
                backchannel::follow_settings(tx, &client)?;
                store::openid_clients::update(tx.db, &client)?;
                record_change(tx, &client, "changed")?;
                Ok(Registered { client, secret })
            })
            .await
    }

    pub async fn list(&self) -> Result<Vec<OpenIdClient>> {
        Ok(self
            .context
            .store
            .read_many(store::openid_clients::all)
            .await?)
    }

    pub async fn find(&self, id: &str) -> Result<Option<OpenIdClient>> {
        Ok(self
            .context
            .store
            .read_by(id, store::openid_clients::get)
            .await?)
    }

    /// For an operator, who may give either.
    pub async fn by_id_or_name(&self, given: &str) -> Result<OpenIdClient> {
        let found = match self.find(given).await? {
            None => self
                .list()
                .await?
                .into_iter()
                .find(|client| client.name == given),
            by_id => by_id,
        };
        found.ok_or_else(no_client)
    }

    /// A public client must give no secret, and any other its own.
    pub async fn authenticate(
        &self,
        id: &str,
        secret: Option<&SecretString>,
    ) -> Result<Option<OpenIdClient>> {
        let given = secret.map(|secret| digest(&self.context.keys, secret));
        let is_proved = |client: &OpenIdClient| match (&given, &client.secret_digest) {
            (Some(given), Some(stored)) => secrets_match(given, stored),
            (None, None) => true,
            _ => false,
        };
        Ok(self.find(id).await?.filter(is_proved))
    }

    /// The old one stops working at once. The client's logins go on.
    pub async fn rotate_secret(
        &self,
        requester: &RequestContext,
        client: OpenIdClient,
    ) -> Result<Registered> {
        if client.is_public() {
            return Err(Error::invalid_request("A public client has no secret"));
        }
        self.context
            .transaction(requester, move |tx| {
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
    pub async fn delete(&self, requester: &RequestContext, client: OpenIdClient) -> Result<()> {
        self.context
            .transaction(requester, move |tx| {
                store::openid_clients::delete(tx.db, &client.id)?;
                record_change(tx, &client, "deleted")
            })
            .await
    }
}

fn bad_name() -> Error {
    Error::Refused(message!("error-client-name"))
}

fn no_client() -> Error {
    Error::Refused(message!("error-no-client"))
}

/// Only letters and digits, as clients disagree on how to encode anything else.
fn new_secret() -> SecretString {
    base32_lower(&random::bytes::<35>()).into()
}

fn digest(keys: &Keys, secret: &SecretString) -> String {
    keys.vault
        .digest("OpenID client secret", secret.expose_secret())
}

fn record_change(tx: &mut Transaction, client: &OpenIdClient, what: &str) -> Result<()> {
    audit::record(
        tx,
        None,
        Action::ClientChanged,
        &format!("{} {what}", client.name),
    )
}
