//! Scope strings, and the proofs of published records.
#![no_main]

use pds_types::Permissions;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let permissions = Permissions::known_in(&String::from_utf8_lossy(bytes));
    assert_eq!(Permissions::known_in(&permissions.to_string()), permissions);

    static KEY: std::sync::LazyLock<pds_crypto::PublicKey> = std::sync::LazyLock::new(|| pds_crypto::SigningKey::generate().public_key());
    if let Ok(did) = "did:web:example.com".parse() {
        assert!(pds_identity::record::verified::<String>(bytes, &did, &KEY, "a/b").is_none());
    }
});
