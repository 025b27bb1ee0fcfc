//! Reads and forges the test server's JWTs.

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use pds_crypto::jwt::{SharedKey, Signer};
use secrecy::ExposeSecret;
use serde_json::Value;

use super::Text;

pub const SECRET: &str = "test-secret-0123456789abcdef0123456789";

pub const ENTRYWAY_KEY: &str = "6b6b6b6b6b6b6b6b6b6b6b6b6b6b6b6b6b6b6b6b6b6b6b6b6b6b6b6b6b6b6b6b";

pub fn entryway_key() -> pds_crypto::SigningKey {
    pds_crypto::SigningKey::from_hex(ENTRYWAY_KEY).unwrap()
}

fn part(jwt: &str, index: usize) -> Value {
    serde_json::from_slice(
        &BASE64_URL_SAFE_NO_PAD
            .decode(jwt.split('.').nth(index).unwrap())
            .unwrap(),
    )
    .unwrap()
}

pub fn header(jwt: &str) -> Value {
    part(jwt, 0)
}

pub fn claims(jwt: &str) -> Value {
    part(jwt, 1)
}

pub fn sign(key: &impl Signer, typ: &str, claims: &Value) -> String {
    key.sign_jwt(typ, claims)
        .unwrap()
        .expose_secret()
        .to_owned()
}

pub fn key(secret: &str) -> SharedKey {
    SharedKey::new(secret.as_bytes()).unwrap()
}

/// The same token with some claims changed, signed again with the server's key of the same kind.
pub fn altered(jwt: &str, changes: Value) -> String {
    let mut claims = claims(jwt);
    claims
        .as_object_mut()
        .unwrap()
        .extend(changes.as_object().unwrap().clone());
    let header = header(jwt);
    match header["alg"] == "HS256" {
        true => sign(&key(SECRET), &header.text("typ"), &claims),
        false => sign(&entryway_key(), &header.text("typ"), &claims),
    }
}
