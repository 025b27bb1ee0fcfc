//! Scope strings, and the keys in DPoP proofs and client metadata.
#![no_main]

use pds_crypto::jwk::Jwk;
use pds_types::Permissions;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let permissions = Permissions::known_in(text);
    assert_eq!(Permissions::known_in(&permissions.to_string()), permissions);
    if let Some(key) = serde_json::from_str(text)
        .ok()
        .as_ref()
        .and_then(Jwk::from_json)
    {
        assert_eq!(Jwk::from_json(&key.to_json()), Some(key));
    }
});
