//! PLC operations, and the proofs of published records.
#![no_main]

use std::sync::LazyLock;

use pds_crypto::{PublicKey, SigningKey};
use pds_identity::plc::Operation;

static STRANGER: LazyLock<PublicKey> = LazyLock::new(|| SigningKey::generate().public_key());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(operation) = serde_json::from_slice::<Operation>(bytes) {
        let stored = operation.to_json().unwrap();
        assert_eq!(
            serde_json::from_str::<Operation>(&stored).unwrap().did(),
            operation.did()
        );
        let _ = operation.credentials.check();
        assert!(!operation.follows(&operation.clone().into_head().unwrap()));
    }
    let did = "did:web:example.com".parse().unwrap();
    assert!(pds_identity::record::verified::<String>(bytes, &did, &STRANGER, "a/b").is_none());
});
