//! Tokens, stored hashes, keys, app passwords and request bodies.
#![no_main]

use std::collections::BTreeMap;

use pds_crypto::jwt::{Jwt, SharedKey};
use pds_crypto::{AppPassword, PasswordHash, PublicKey};
use pds_middleware::{Input, Params};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let (Some(jwt), Ok(key)) = (
        Jwt::parse(text),
        SharedKey::new(b"no input is signed with this"),
    ) {
        assert!(!jwt.is_signed_by(&key));
    }
    if let Ok(hash) = text.parse::<PasswordHash>() {
        assert_eq!(hash.as_stored(), text);
    }
    if let Ok(key) = text.parse::<PublicKey>() {
        assert_eq!(key.to_string().parse(), Ok(key));
    }
    if let Some(password) = AppPassword::recognize(&text.to_owned().into()) {
        assert_eq!(password.password().expose().len(), 19);
    }
    let body = Input::<BTreeMap<String, String>>::parse(text.as_bytes()).map(|body| body.0);
    let query = Params::<BTreeMap<String, String>>::parse(text.as_bytes()).map(|query| query.0);
    assert!(
        body.into_iter()
            .chain(query)
            .flatten()
            .all(|(name, value)| !name.contains('\0') && !value.contains('\0'))
    );
});
