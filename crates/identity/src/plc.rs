//! `did:plc` operations: signed, chained statements of an identity's keys, handle and server.

use std::collections::BTreeMap;

use base64::prelude::{BASE64_URL_SAFE_NO_PAD as BASE64, Engine};
use pds_crypto::{CryptoError, SigningKey, base32_lower, sha256};
use pds_types::{Did, Handle};
use serde::{Deserialize, Serialize};

pub const PDS_SERVICE_TYPE: &str = "AtprotoPersonalDataServer";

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
    pub fn new(rotation_keys: Vec<String>, signing_key: &str, handle: &Handle, pds_url: &str) -> Self {
        let pds = Service { r#type: PDS_SERVICE_TYPE.to_owned(), endpoint: pds_url.to_owned() };
        Self {
            rotation_keys,
            verification_methods: [("atproto".to_owned(), signing_key.to_owned())].into(),
            also_known_as: vec![format!("at://{handle}")],
            services: [("atproto_pds".to_owned(), pds)].into(),
        }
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
        let unsigned = Self { r#type: OperationType::Regular, credentials, prev, sig: None };
        Ok(Self { sig: Some(BASE64.encode(rotation_key.sign(&encode(&unsigned)?))), ..unsigned })
    }

    /// The DID that this operation creates, if it is an identity's first.
    pub fn did(&self) -> Result<Did, CryptoError> {
        let did = format!("did:plc:{:.24}", base32_lower(&sha256(encode(self)?)));
        did.parse().map_err(|_| CryptoError::Failed("derive a DID"))
    }

    pub fn to_json(&self) -> Result<String, CryptoError> {
        serde_json::to_string(self).map_err(|_| CryptoError::Failed("encode a PLC operation"))
    }
}
