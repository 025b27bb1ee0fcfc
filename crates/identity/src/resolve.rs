//! Resolves other people's handles and DIDs.

use pds_crypto::PublicKey;
use pds_types::{Did, Handle};
use serde_json::Value;

use crate::{Directory, FetchSettings, Fetcher, Redirects, UpstreamError};

/// Top-level domains that atproto rules out, as they never resolve publicly.
const PRIVATE_SUFFIXES: [&str; 8] = [
    "alt",
    "arpa",
    "example",
    "internal",
    "invalid",
    "local",
    "localhost",
    "onion",
];

/// The atproto parts of a DID document.
#[derive(Debug)]
pub struct Resolved {
    pub signing_key: Option<PublicKey>,
    pub pds_url: Option<String>,
}

pub struct Resolver {
    /// Without one, nothing is published and no identity is looked up.
    pub directory: Option<Directory>,
    pub fetcher: Fetcher,
}

impl Resolver {
    pub fn new(directory: Option<Directory>, settings: FetchSettings) -> Self {
        Self {
            directory,
            fetcher: Fetcher::new(settings),
        }
    }

    /// By DNS, or else by `/.well-known/atproto-did`.
    pub async fn handle(&self, handle: &Handle) -> Option<Did> {
        self.directory.as_ref()?;
        handle
            .as_str()
            .rsplit('.')
            .next()
            .filter(|suffix| !PRIVATE_SUFFIXES.contains(suffix))?;
        if let Some(did) = self.did_in_dns(&format!("_atproto.{handle}")).await {
            return Some(did);
        }
        let fetched = self
            .fetcher
            .get(
                &format!("https://{handle}/.well-known/atproto-did"),
                Redirects::Follow,
            )
            .await
            .ok()?;
        std::str::from_utf8(&fetched.body)
            .ok()?
            .trim_start_matches('\u{feff}')
            .trim()
            .parse()
            .ok()
    }

    /// The DID in a name's `did=` TXT record. Records that disagree prove nothing.
    pub async fn did_in_dns(&self, name: &str) -> Option<Did> {
        let settings = &self.fetcher.settings;
        let records = tokio::time::timeout(settings.timeout, settings.dns.txt(name))
            .await
            .ok()?;
        let mut dids = records
            .iter()
            .filter_map(|record| record.strip_prefix("did=")?.trim().parse::<Did>().ok());
        let first = dids.next()?;
        dids.all(|did| did == first).then_some(first)
    }

    /// An error means that the directory failed; `None` that the DID does not resolve.
    pub async fn did(&self, did: &Did) -> Result<Option<Resolved>, UpstreamError> {
        let Some(directory) = &self.directory else {
            return Ok(None);
        };
        if let Some(host) = did.as_str().strip_prefix("did:web:") {
            let document = self.did_web(did, host).await;
            return Ok(document.map(|document| Resolved {
                signing_key: key_in(&document, "#atproto"),
                pds_url: field_of(&document, "service", "#atproto_pds", "serviceEndpoint")
                    .map(str::to_owned),
            }));
        }
        Ok(directory.head(did).await?.map(|head| Resolved {
            signing_key: head
                .credentials
                .signing_key()
                .and_then(|key| key.parse().ok()),
            pds_url: head.credentials.pds_url().map(str::to_owned),
        }))
    }

    /// The whole document, as it is published. The results are those of [`Self::did`].
    pub async fn document(&self, did: &Did) -> Result<Option<Value>, UpstreamError> {
        let Some(directory) = &self.directory else {
            return Ok(None);
        };
        match did.as_str().strip_prefix("did:web:") {
            Some(host) => Ok(self.did_web(did, host).await),
            None => directory.document(did).await,
        }
    }

    async fn did_web(&self, did: &Did, host: &str) -> Option<Value> {
        // atproto allows a bare host only, and logins ignore case.
        let host = Handle::exact(host)
            .ok()
            .filter(|lowered| lowered.as_str() == host)?;
        let fetched = self
            .fetcher
            .get(
                &format!("https://{host}/.well-known/did.json"),
                Redirects::Refuse,
            )
            .await
            .ok()?;
        let document = fetched.json::<Value>().ok()?;
        (document["id"] == did.as_str()).then_some(document)
    }
}

/// The key that a DID document gives under a fragment such as `#atproto`.
pub fn key_in(document: &Value, fragment: &str) -> Option<PublicKey> {
    let key = field_of(
        document,
        "verificationMethod",
        fragment,
        "publicKeyMultibase",
    )?;
    format!("did:key:{key}").parse().ok()
}

fn field_of<'a>(document: &'a Value, list: &str, fragment: &str, field: &str) -> Option<&'a str> {
    let full_id = format!("{}{fragment}", document["id"].as_str()?);
    let is_it = |entry: &&Value| entry["id"] == fragment || entry["id"] == full_id;
    document[list].as_array()?.iter().find(is_it)?[field].as_str()
}
