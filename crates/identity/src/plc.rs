//! `did:plc` operations: signed, chained statements of an identity's keys, handle and server.

use std::collections::BTreeMap;

use base64::prelude::{BASE64_URL_SAFE_NO_PAD as BASE64, Engine};
use pds_crypto::{CryptoError, PublicKey, SigningKey, base32_lower, sha256};
use pds_types::{Did, Handle, Invalid};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::cid;

pub const PDS_SERVICE_TYPE: &str = "AtprotoPersonalDataServer";
const KEM_KEY: &str = "atproto_kem";

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Service {
    pub r#type: String,
    pub endpoint: String,
}

/// What an operation states about an identity.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Credentials {
    /// In order of authority, highest first.
    pub rotation_keys: Vec<String>,
    pub verification_methods: BTreeMap<String, String>,
    pub also_known_as: Vec<String>,
    pub services: BTreeMap<String, Service>,
}

impl Credentials {
    pub fn new(
        rotation_keys: Vec<String>,
        signing_key: &str,
        handle: &Handle,
        pds_url: &str,
    ) -> Self {
        let pds = Service {
            r#type: PDS_SERVICE_TYPE.to_owned(),
            endpoint: pds_url.to_owned(),
        };
        Self {
            rotation_keys,
            verification_methods: [("atproto".to_owned(), signing_key.to_owned())].into(),
            also_known_as: vec![format!("at://{handle}")],
            services: [("atproto_pds".to_owned(), pds)].into(),
        }
    }

    pub fn signing_key(&self) -> Option<&str> {
        self.verification_methods.get("atproto").map(String::as_str)
    }

    /// The key by which syncers verify the account's data in spaces.
    pub fn kem_key(&self) -> Option<&str> {
        self.verification_methods.get(KEM_KEY).map(String::as_str)
    }

    /// `None` changes nothing.
    pub fn with_kem_key(mut self, key: Option<&str>) -> Self {
        let entry = key.map(|key| (KEM_KEY.to_owned(), key.to_owned()));
        self.verification_methods.extend(entry);
        self
    }

    pub fn names_pds(&self, url: &str) -> bool {
        self.pds_url()
            .is_some_and(|named| named.trim_end_matches('/') == url)
    }

    pub fn handle(&self) -> Option<Handle> {
        let mut names = self.also_known_as.iter();
        names
            .find_map(|name| name.strip_prefix("at://"))?
            .parse()
            .ok()
    }

    pub fn pds_url(&self) -> Option<&str> {
        let pds = self
            .services
            .get("atproto_pds")
            .filter(|service| service.r#type == PDS_SERVICE_TYPE)?;
        Some(&pds.endpoint)
    }

    /// Replaces the handle, and keeps any other aliases.
    pub fn with_handle(mut self, handle: &Handle) -> Self {
        match self
            .also_known_as
            .iter_mut()
            .find(|alias| alias.starts_with("at://"))
        {
            Some(alias) => *alias = format!("at://{handle}"),
            None => self.also_known_as.insert(0, format!("at://{handle}")),
        }
        self
    }

    /// The rules that keep an identity recoverable, and small enough for a directory.
    pub fn check(&self) -> Result<(), Invalid> {
        if !(1..=5).contains(&self.rotation_keys.len())
            || self
                .rotation_keys
                .iter()
                .any(|key| key.parse::<PublicKey>().is_err())
        {
            return Err(Invalid(
                "rotationKeys must be one to five did:key values of secp256k1 or P-256 keys",
            ));
        }
        // Other keys than the account's own may be of any type.
        if self
            .signing_key()
            .is_some_and(|key| key.parse::<PublicKey>().is_err())
            || !self
                .verification_methods
                .values()
                .all(|key| key.starts_with("did:key:z"))
        {
            return Err(Invalid(
                "verificationMethods must be did:key values, and atproto one of a secp256k1 or P-256 key",
            ));
        }
        let is_web_url = |url: &str| {
            url::Url::parse(url).is_ok_and(|url| matches!(url.scheme(), "http" | "https"))
        };
        if !self.pds_url().is_none_or(is_web_url)
            || self
                .services
                .values()
                .any(|service| url::Url::parse(&service.endpoint).is_err())
        {
            return Err(Invalid("Each service's endpoint must be a URL"));
        }
        if !encode(self).is_ok_and(|block| block.len() <= 4000) {
            return Err(Invalid("The operation is larger than a directory accepts"));
        }
        Ok(())
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
enum OperationType {
    #[serde(rename = "plc_operation")]
    Regular,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Operation {
    r#type: OperationType,
    #[serde(flatten)]
    pub credentials: Credentials,
    /// The CID of the operation before; `None` in the first.
    pub prev: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sig: Option<String>,
}

/// DAG-CBOR sorts keys, and going through a map keeps that true of flattened fields.
fn encode(value: &impl Serialize) -> Result<Vec<u8>, CryptoError> {
    let map = serde_json::to_value(value).ok();
    map.and_then(|map| serde_ipld_dagcbor::to_vec(&map).ok())
        .ok_or(CryptoError::Failed("encode a PLC operation"))
}

impl Operation {
    pub fn sign(
        credentials: Credentials,
        prev: Option<String>,
        rotation_key: &SigningKey,
    ) -> Result<Self, CryptoError> {
        let unsigned = Self {
            r#type: OperationType::Regular,
            credentials,
            prev,
            sig: None,
        };
        Ok(Self {
            sig: Some(BASE64.encode(rotation_key.sign(&encode(&unsigned)?))),
            ..unsigned
        })
    }

    /// The DID that this operation creates, if it is an identity's first.
    pub fn did(&self) -> Result<Did, CryptoError> {
        let did = format!("did:plc:{:.24}", base32_lower(&sha256(encode(self)?)));
        did.parse().map_err(|_| CryptoError::Failed("derive a DID"))
    }

    pub fn into_head(self) -> Result<Head, CryptoError> {
        Ok(Head {
            cid: cid::of_block(&encode(&self)?),
            credentials: self.credentials,
        })
    }

    /// Whether this is a valid next operation after `head`.
    pub fn follows(&self, head: &Head) -> bool {
        let signature = self
            .sig
            .as_ref()
            .and_then(|sig| BASE64.decode(sig).ok())
            .unwrap_or_default();
        let Ok(unsigned) = encode(&Self {
            sig: None,
            ..self.clone()
        }) else {
            return false;
        };
        let mut keys = head
            .credentials
            .rotation_keys
            .iter()
            .flat_map(|key| key.parse::<PublicKey>());
        self.prev.as_ref() == Some(&head.cid) && keys.any(|key| key.verify(&unsigned, &signature))
    }

    pub fn to_json(&self) -> Result<String, CryptoError> {
        serde_json::to_string(self).map_err(|_| CryptoError::Failed("encode a PLC operation"))
    }
}

/// An identity's latest operation, as far as the next one needs it.
#[derive(Debug, Clone)]
pub struct Head {
    pub cid: String,
    pub credentials: Credentials,
}

impl Head {
    /// Also reads the `create` form, with which the oldest identities begin.
    pub(crate) fn of_json(operation: &Value) -> Option<Self> {
        let text = |field: &str| operation[field].as_str();
        let credentials = if text("type")? == "create" {
            let rotation_keys = vec![
                text("recoveryKey")?.to_owned(),
                text("signingKey")?.to_owned(),
            ];
            Credentials::new(
                rotation_keys,
                text("signingKey")?,
                &text("handle")?.parse().ok()?,
                text("service")?,
            )
        } else {
            Credentials::deserialize(operation).ok()?
        };
        Some(Self {
            cid: cid::of_block(&encode(operation).ok()?),
            credentials,
        })
    }
}
