//! Somebody who publishes lexicons.

use ipld_core::cid::{Cid, multihash::Multihash};
use ipld_core::ipld;
use ipld_core::ipld::Ipld;
use pds_crypto::{SigningKey, sha256};

use super::mock_http::{Answer, MockHttp};
use super::network::start_directory;
use super::*;

pub const PUBLISHER: &str = "did:web:app.example.com";

pub struct Publisher(pub MockHttp);

impl Publisher {
    /// With a server that asks it for every lexicon.
    pub async fn and_site() -> (Self, Site) {
        let server = MockHttp::listen(true, |_| Answer::HangUp).await;
        let site = Site::new(&[
            (
                "PDS_FETCH_HOSTS",
                &format!("app.example.com={}", server.address()),
            ),
            ("PDS_DID_PLC_URL", &start_directory().await.url),
            ("PDS_LEXICON_AUTHORITY_DID", PUBLISHER),
        ])
        .await;
        (Self(server), site)
    }

    pub async fn and_app() -> (Self, TestApp) {
        let (publisher, site) = Self::and_site().await;
        (publisher, TestApp::on(site.into(), |_| {}).await)
    }

    /// `definitions` has the main one of each NSID, and replaces all others.
    pub fn publish(&self, definitions: Value) {
        let key = SigningKey::generate();
        let document = json!({
            "id": PUBLISHER,
            "alsoKnownAs": ["at://app.example.com"],
            "verificationMethod": [{
                "id": "#atproto",
                "type": "Multikey",
                "publicKeyMultibase": key.public_key().to_string().trim_start_matches("did:key:"),
            }],
            "service": [{ "id": "#atproto_pds", "type": "AtprotoPersonalDataServer", "serviceEndpoint": "https://app.example.com" }],
        });
        self.0.answer_by(move |request| {
            let Some((_, nsid)) = request.path.split_once("rkey=") else {
                return Answer::json(200, document.clone());
            };
            let record = json!({ "id": nsid, "defs": { "main": definitions[nsid] } });
            let record = ipld_core::serde::to_ipld(record).unwrap();
            Answer::bytes(200, signed_repository(&key, nsid, record))
        });
    }
}

fn cid(block: &Ipld) -> Cid {
    let hash = sha256(serde_ipld_dagcbor::to_vec(block).unwrap());
    Cid::new_v1(0x71, Multihash::wrap(0x12, &hash).unwrap())
}

/// A repository with this one record, as `getRecord` gives it.
fn signed_repository(key: &SigningKey, nsid: &str, record: Ipld) -> Vec<u8> {
    let encoded = |block: &Ipld| serde_ipld_dagcbor::to_vec(block).unwrap();
    let path = Ipld::Bytes(format!("com.atproto.lexicon.schema/{nsid}").into());
    let root = ipld!({ "l": null, "e": [{ "p": 0, "k": path, "v": cid(&record), "t": null }] });
    let signature = key.sign(&encoded(&ipld!({ "did": PUBLISHER, "data": cid(&root) })));
    let commit = ipld!({ "did": PUBLISHER, "data": cid(&root), "sig": Ipld::Bytes(signature) });
    let header = encoded(&ipld!({ "roots": [cid(&commit)] }));
    let blocks =
        [commit, root, record].map(|block| [cid(&block).to_bytes(), encoded(&block)].concat());
    let measured = |part: Vec<u8>| {
        [
            unsigned_varint::encode::usize(part.len(), &mut Default::default()),
            &part,
        ]
        .concat()
    };
    [header]
        .into_iter()
        .chain(blocks)
        .flat_map(measured)
        .collect()
}
