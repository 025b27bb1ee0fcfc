//! A client is the metadata document at its `client_id`.

use std::sync::Arc;
use std::time::Duration;

use pds_crypto::jwk::{ALGORITHMS, Jwk};
use pds_identity::{FetchError, Redirects};
use pds_types::{MINUTE, Permission, Permissions, text};
use serde::Deserialize;
use serde_json::Value;
use url::{Host, Url};

use crate::endpoint::OAuthCall;
use crate::error::{OAuthError, OAuthResult, require};
use crate::redirect;

/// Also how soon a key that a client has withdrawn stops working.
pub const MAX_AGE: Duration = MINUTE.saturating_mul(5);
/// A development client's has its whole scope in it.
const MAX_ID_LEN: usize = 8192;
const INVALID: &str = "invalid_client_metadata";

pub struct OAuthClient {
    pub redirect_uris: Vec<String>,
    pub permissions: Permissions,
    pub refreshable: bool,
    pub sends_unsigned_requests: bool,
    /// Anyone can claim any name and logo, so they are shown only for a trusted client.
    pub name: Option<String>,
    pub logo_url: Option<String>,
    pub terms_url: Option<String>,
    pub privacy_policy_url: Option<String>,
    /// Empty for a public client.
    pub keys: Vec<ClientKey>,
}

pub struct ClientKey {
    pub id: Option<String>,
    pub key: Jwk,
}

impl ClientKey {
    /// The names by which a grant can be bound to it: ours, and then that of an adopted PDS.
    pub fn bindings(&self) -> Vec<String> {
        [self.key.thumbprint(), self.key.long_thumbprint()]
            .map(|thumbprint| key_binding(&thumbprint, self.id.as_deref()))
            .into()
    }
}

/// How a grant names the key that its client signed with.
pub fn key_binding(thumbprint: &str, key_id: Option<&str>) -> String {
    format!("{thumbprint} {}", key_id.unwrap_or_default())
}

#[derive(Deserialize)]
struct Metadata {
    client_id: String,
    application_type: Option<String>,
    grant_types: Option<Vec<String>>,
    response_types: Option<Vec<String>>,
    scope: String,
    redirect_uris: Vec<String>,
    dpop_bound_access_tokens: bool,
    token_endpoint_auth_method: Option<String>,
    token_endpoint_auth_signing_alg: Option<String>,
    jwks: Option<Value>,
    jwks_uri: Option<String>,
    client_uri: Option<String>,
    logo_uri: Option<String>,
    tos_uri: Option<Value>,
    policy_uri: Option<Value>,
    client_name: Option<String>,
    request_object_signing_alg: Option<String>,
}

impl OAuthClient {
    /// From the cache, if that is no older than `max_age`.
    pub async fn find(
        call: &OAuthCall,
        client_id: &str,
        max_age: Duration,
    ) -> OAuthResult<Arc<Self>> {
        let url = Url::parse(client_id).ok().filter(|url| {
            let is_plain = client_id.len() <= MAX_ID_LEN
                && client_id.bytes().all(|byte| byte.is_ascii_graphic());
            is_plain
                && url.port().is_none()
                && url.fragment().is_none()
                && url.username().is_empty()
                && url.password().is_none()
        });
        match url {
            Some(url)
                if ["http://localhost", "http://localhost/"]
                    .contains(&client_id.split('?').next().unwrap_or_default()) =>
            {
                Self::for_development(&url).map(Arc::new)
            }
            // Comparing with the parsed form rules out a default port, dot segments and other
            // disguises.
            Some(url)
                if url.scheme() == "https"
                    && url.as_str() == client_id
                    && matches!(url.host(), Some(Host::Domain(_))) =>
            {
                let cache = call.cache::<Self>()?;
                if let Some(cached) = cache.get(client_id, max_age, call.accounts.now()) {
                    return Ok(cached);
                }
                let client = Self::fetch(call, &url).await?;
                Ok(cache.put(client_id, client, call.accounts.now()))
            }
            _ => Err(OAuthError::new(
                "invalid_client",
                "client_id must be an https URL without a port, or http://localhost",
            )),
        }
    }

    fn for_development(client_id: &Url) -> OAuthResult<Self> {
        let values = |name: &str| -> Vec<String> {
            client_id
                .query_pairs()
                .filter(|(key, _)| key == name)
                .map(|(_, value)| value.into())
                .collect()
        };
        let mut redirect_uris = values("redirect_uri");
        let scopes = values("scope");
        if redirect_uris.is_empty() {
            redirect_uris = vec!["http://127.0.0.1/".to_owned(), "http://[::1]/".to_owned()];
        }
        let is_loopback = |uri: &String| {
            uri.starts_with("http:") && redirect::find_broken_rule(uri, client_id, true).is_none()
        };
        let permissions = Permissions::known_in(scopes.first().map_or("atproto", String::as_str));
        require(
            INVALID,
            [
                (
                    redirect_uris.iter().all(is_loopback),
                    "A development client's redirect_uri must be on http://127.0.0.1 or \
                     http://[::1]",
                ),
                (
                    scopes.len() <= 1 && permissions.has(&Permission::Atproto),
                    "A development client may have one scope parameter, with atproto in it",
                ),
            ],
        )?;
        Ok(Self {
            redirect_uris,
            permissions,
            refreshable: true,
            sends_unsigned_requests: false,
            name: None,
            logo_url: None,
            terms_url: None,
            privacy_policy_url: None,
            keys: Vec::new(),
        })
    }

    async fn fetch(call: &OAuthCall, url: &Url) -> OAuthResult<Self> {
        let document = fetch_json(call, url.as_str()).await?;
        let metadata = Metadata::deserialize(document)
            .map_err(|error| OAuthError::new(INVALID, format!("The client's metadata: {error}")))?;
        let confidential = metadata.check(url)?;
        let key_set = match (confidential, metadata.jwks, &metadata.jwks_uri) {
            (true, None, Some(uri)) => fetch_json(call, uri).await?,
            (true, Some(key_set), None) => key_set,
            (true, ..) => {
                return Err(OAuthError::new(
                    INVALID,
                    "A confidential client must have either jwks or jwks_uri",
                ));
            }
            (false, ..) => Value::Null,
        };
        let key = |jwk: &Value| {
            Some(ClientKey {
                id: jwk["kid"].as_str().map(str::to_owned),
                key: Jwk::from_json(jwk)?,
            })
        };
        let keys: Vec<_> = key_set["keys"]
            .as_array()
            .into_iter()
            .flatten()
            .filter(|jwk| jwk["use"] != "enc")
            .filter_map(key)
            .collect();
        require(
            INVALID,
            [(
                confidential != keys.is_empty(),
                "A confidential client must have a public EC or RSA key",
            )],
        )?;
        Ok(Self {
            permissions: Permissions::known_in(&metadata.scope),
            refreshable: includes(&metadata.grant_types, "refresh_token").unwrap_or(false),
            sends_unsigned_requests: metadata.request_object_signing_alg.as_deref() == Some("none"),
            name: metadata.client_name.map(|name| text::printable(&name, 80)),
            logo_url: metadata.logo_uri.filter(|uri| uri.starts_with("https://")),
            terms_url: web_page(metadata.tos_uri),
            privacy_policy_url: web_page(metadata.policy_uri),
            redirect_uris: metadata.redirect_uris,
            keys,
        })
    }
}

impl Metadata {
    /// Returns whether the client is confidential.
    fn check(&self, url: &Url) -> OAuthResult<bool> {
        let kind = self.application_type.as_deref().unwrap_or("web");
        let method = self.token_endpoint_auth_method.as_deref().unwrap_or("none");
        let is_same_host =
            |uri: &String| Url::parse(uri).is_ok_and(|home| home.host() == url.host());
        require(
            INVALID,
            [
                (
                    self.client_id == url.as_str(),
                    "client_id must be the URL that the metadata is at",
                ),
                (
                    ["web", "native"].contains(&kind),
                    "application_type must be web or native",
                ),
                (
                    includes(&self.grant_types, "authorization_code").unwrap_or(true),
                    "grant_types must include authorization_code",
                ),
                (
                    includes(&self.response_types, "code").unwrap_or(true),
                    "response_types must include code",
                ),
                (
                    self.scope.split(' ').any(|scope| scope == "atproto"),
                    "scope must include atproto",
                ),
                (
                    self.dpop_bound_access_tokens,
                    "dpop_bound_access_tokens must be true",
                ),
                (
                    !self.redirect_uris.is_empty(),
                    "redirect_uris must not be empty",
                ),
                (
                    ["none", "private_key_jwt"].contains(&method),
                    "token_endpoint_auth_method must be none or private_key_jwt",
                ),
                (
                    self.token_endpoint_auth_signing_alg
                        .as_deref()
                        .is_none_or(|alg| ALGORITHMS.contains(&alg)),
                    "token_endpoint_auth_signing_alg must be one that we advertise",
                ),
                (
                    self.client_uri.iter().all(is_same_host),
                    "client_uri must be on the host of client_id",
                ),
            ],
        )?;
        for uri in &self.redirect_uris {
            if let Some(rule) = redirect::find_broken_rule(uri, url, kind == "native") {
                let uri = text::printable(uri, 200);
                return Err(OAuthError::new(
                    INVALID,
                    format!("The redirect URI {uri} {rule}"),
                ));
            }
        }
        Ok(method == "private_key_jwt")
    }
}

/// Those of a metadata document, if it breaks no rule. This is the fuzzer's way in.
pub fn redirect_uris_in(document: &Value, client_id: &Url) -> Option<Vec<String>> {
    let metadata = Metadata::deserialize(document).ok()?;
    metadata.check(client_id).ok()?;
    Some(metadata.redirect_uris)
}

/// One that is safe to link to. A bad one is no reason to refuse the client.
fn web_page(uri: Option<Value>) -> Option<String> {
    let url = Url::parse(uri?.as_str()?).ok()?;
    (url.scheme() == "https").then(|| url.into())
}

/// `None` if the list was left out, and so has its default.
fn includes(list: &Option<Vec<String>>, wanted: &str) -> Option<bool> {
    Some(list.as_ref()?.iter().any(|item| item == wanted))
}

async fn fetch_json(call: &OAuthCall, url: &str) -> OAuthResult<Value> {
    let fetched = call.accounts.fetcher().get(url, Redirects::Refuse).await;
    let is_json =
        |media_type: &str| ["application/json", "application/jwk-set+json"].contains(&media_type);
    let document = fetched.and_then(|fetched| {
        if is_json(&fetched.media_type) {
            fetched.json()
        } else {
            Err(FetchError::Malformed)
        }
    });
    document.map_err(|problem| {
        OAuthError::new(
            INVALID,
            format!("The client's metadata or keys could not be fetched: {problem}"),
        )
    })
}
