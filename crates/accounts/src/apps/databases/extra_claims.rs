//! The claims that a trusted server adds to a database token.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::{Error, Result};

/// Ours, and those that JWT libraries act on.
const RESERVED: [&str; 13] = [
    "aud", "cnf", "email", "exp", "iat", "iss", "jti", "nbf", "role", "scope", "sid", "sub", "ver",
];
/// PostgreSQL cuts a name at 63 bytes, and `jwt.claims.` takes 11.
const LONGEST_NAME: usize = 52;
/// The token must still fit the 8 KiB that proxies allow a header.
const MOST_BYTES: usize = 4096;

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct ExtraClaims(Map<String, Value>);

impl ExtraClaims {
    /// Each becomes the PostgreSQL setting `jwt.claims.<name>`. Those ignore case, so `SUB` would
    /// replace `sub`.
    pub(super) fn check(&self) -> Result<()> {
        let mut seen = BTreeSet::new();
        for name in self.0.keys() {
            if !is_setting_name(name) {
                return Err(Error::invalid_request(
                    "A name in claims must be a letter and then up to 51 letters, digits or underscores",
                ));
            }
            let folded = name.to_ascii_lowercase();
            if RESERVED.contains(&folded.as_str()) {
                return Err(Error::InvalidRequest(format!("claims cannot set {name}")));
            }
            if !seen.insert(folded) {
                return Err(Error::InvalidRequest(format!(
                    "claims has {name} twice, in different case"
                )));
            }
        }
        if serde_json::to_vec(self).map_err(Error::internal)?.len() > MOST_BYTES {
            return Err(Error::invalid_request(
                "claims must have at most 4096 bytes",
            ));
        }
        Ok(())
    }
}

fn is_setting_name(name: &str) -> bool {
    name.len() <= LONGEST_NAME
        && name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}
