use pds_types::{Did, Handle};
use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};

use crate::plc::PDS_SERVICE_TYPE;

/// The DID document of an account, in the form that the PLC directory serves.
pub struct DidDocument<'a> {
    pub did: &'a Did,
    pub handle: Option<&'a Handle>,
    /// A `did:key`.
    pub signing_key: &'a str,
    pub pds_url: &'a str,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct VerificationMethod<'a> {
    id: String,
    r#type: &'static str,
    controller: &'a Did,
    public_key_multibase: &'a str,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Service<'a> {
    id: &'static str,
    r#type: &'static str,
    service_endpoint: &'a str,
}

const CONTEXT: [&str; 3] = [
    "https://www.w3.org/ns/did/v1",
    "https://w3id.org/security/multikey/v1",
    "https://w3id.org/security/suites/secp256k1-2019/v1",
];

impl Serialize for DidDocument<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let key = VerificationMethod {
            id: [self.did.as_str(), "#atproto"].concat(),
            r#type: "Multikey",
            controller: self.did,
            public_key_multibase: self
                .signing_key
                .strip_prefix("did:key:")
                .unwrap_or(self.signing_key),
        };
        let pds = Service {
            id: "#atproto_pds",
            r#type: PDS_SERVICE_TYPE,
            service_endpoint: self.pds_url,
        };
        let mut document = serializer.serialize_struct("DidDocument", 5)?;
        document.serialize_field("@context", &CONTEXT)?;
        document.serialize_field("id", self.did)?;
        document.serialize_field(
            "alsoKnownAs",
            self.handle
                .map(|handle| ["at://", handle.as_str()].concat())
                .as_slice(),
        )?;
        document.serialize_field("verificationMethod", &[key])?;
        document.serialize_field("service", &[pds])?;
        document.end()
    }
}
