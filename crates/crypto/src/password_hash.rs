//! The stored forms of a password: ours, and two that are imported.

use std::fmt;
use std::str::FromStr;

use base64::prelude::{BASE64_STANDARD, Engine};
use pds_types::{Invalid, Password};
use sha2::Sha256;
use subtle::ConstantTimeEq;

use crate::{CryptoError, random};

const CURRENT: Algorithm = Algorithm::Scrypt {
    log_n: 15,
    r: 8,
    p: 1,
};
const REFERENCE_PDS: Algorithm = Algorithm::Scrypt {
    log_n: 14,
    r: 8,
    p: 1,
};

/// Four times our own cost, so that an imported hash cannot make logins exhaust the server.
const MAX_SCRYPT_WORK: u128 = 4 * 32768 * 8;
const MAX_PBKDF2_ITERATIONS: u32 = 5_000_000;

const UNKNOWN_FORM: Invalid = Invalid("must be a scrypt:v1, pbkdf2_sha256 or reference PDS hash");
const TOO_COSTLY: Invalid = Invalid("has a cost that is too high to verify at each login");

#[derive(Clone, Copy, PartialEq, Eq)]
enum Algorithm {
    Scrypt { log_n: u8, r: u32, p: u32 },
    Pbkdf2Sha256 { iterations: u32 },
}

impl Algorithm {
    fn derive(self, password: &Password, salt: &[u8], len: usize) -> Option<Vec<u8>> {
        let password = password.expose().as_bytes();
        let mut hash = vec![0; len];
        match self {
            Self::Scrypt { log_n, r, p } => {
                scrypt::scrypt(
                    password,
                    salt,
                    &scrypt::Params::new(log_n, r, p).ok()?,
                    &mut hash,
                )
                .ok()?;
            }
            Self::Pbkdf2Sha256 { iterations } => {
                pbkdf2::pbkdf2_hmac::<Sha256>(password, salt, iterations, &mut hash)
            }
        }
        Some(hash)
    }
}

/// A parsed password hash. Computing one is slow: use [`crate::Hasher`].
#[derive(Clone)]
pub struct PasswordHash {
    stored: String,
    algorithm: Algorithm,
    salt: Vec<u8>,
    hash: Vec<u8>,
}

impl PasswordHash {
    pub(crate) fn compute(password: &Password) -> Result<Self, CryptoError> {
        Self::compute_with_salt(password, &random::bytes::<16>())
    }

    pub(crate) fn compute_with_salt(
        password: &Password,
        salt: &[u8; 16],
    ) -> Result<Self, CryptoError> {
        let hash = CURRENT
            .derive(password, salt, 32)
            .ok_or(CryptoError::Failed("hash a password"))?;
        Ok(Self::current(salt, &hash))
    }

    /// Costs as much as a real hash and matches nothing.
    pub fn dummy() -> Self {
        Self::current(&random::bytes::<16>(), &random::bytes::<32>())
    }

    fn current(salt: &[u8], hash: &[u8]) -> Self {
        let stored = format!(
            "scrypt:v1:32768:8:1:{}:{}",
            BASE64_STANDARD.encode(salt),
            BASE64_STANDARD.encode(hash)
        );
        Self {
            stored,
            algorithm: CURRENT,
            salt: salt.to_vec(),
            hash: hash.to_vec(),
        }
    }

    pub fn as_stored(&self) -> &str {
        &self.stored
    }

    /// False for a hash that should be replaced when its password is next seen.
    pub fn is_current(&self) -> bool {
        self.algorithm == CURRENT
    }

    /// Which of `hashes` is that of `password`. Neighbours that share a salt cost one derivation.
    pub(crate) fn position(hashes: &[Self], password: &Password) -> Option<usize> {
        let same_recipe = |a: &Self, b: &Self| {
            (a.algorithm, &a.salt, a.hash.len()) == (b.algorithm, &b.salt, b.hash.len())
        };
        let mut offset = 0;
        for group in hashes.chunk_by(same_recipe) {
            let first = group.first()?;
            let found = first.salts().find_map(|salt| {
                let derived = first.algorithm.derive(password, &salt, first.hash.len())?;
                group
                    .iter()
                    .position(|known| known.hash.ct_eq(&derived).into())
            });
            if let Some(index) = found {
                return Some(offset + index);
            }
            offset += group.len();
        }
        None
    }

    /// Django uses its salt as text, but some producers of its format mean it as base64.
    fn salts(&self) -> impl Iterator<Item = Vec<u8>> {
        let is_django = matches!(self.algorithm, Algorithm::Pbkdf2Sha256 { .. });
        let decoded = is_django
            .then(|| decode(std::str::from_utf8(&self.salt).ok()?).ok())
            .flatten();
        std::iter::once(self.salt.clone()).chain(decoded)
    }
}

/// Base64 with or without padding.
fn decode(text: &str) -> Result<Vec<u8>, Invalid> {
    base64::prelude::BASE64_STANDARD_NO_PAD
        .decode(text.trim_end_matches('='))
        .map_err(|_| UNKNOWN_FORM)
}

fn number(text: &str) -> Result<u32, Invalid> {
    text.parse().ok().filter(|&n| n > 0).ok_or(UNKNOWN_FORM)
}

fn scrypt_cost(n: u32, r: u32, p: u32) -> Result<Algorithm, Invalid> {
    if u128::from(n) * u128::from(r) * u128::from(p) > MAX_SCRYPT_WORK {
        return Err(TOO_COSTLY);
    }
    let log_n = u8::try_from(n.ilog2())
        .ok()
        .filter(|_| n > 1 && n.is_power_of_two())
        .ok_or(UNKNOWN_FORM)?;
    scrypt::Params::new(log_n, r, p).map_err(|_| UNKNOWN_FORM)?;
    Ok(Algorithm::Scrypt { log_n, r, p })
}

impl FromStr for PasswordHash {
    type Err = Invalid;

    fn from_str(stored: &str) -> Result<Self, Invalid> {
        let separator = if stored.starts_with("pbkdf2_sha256$") {
            '$'
        } else {
            ':'
        };
        let (algorithm, salt, hash) = match stored.split(separator).collect::<Vec<_>>()[..] {
            ["scrypt", "v1", n, r, p, salt, hash] => (
                scrypt_cost(number(n)?, number(r)?, number(p)?)?,
                decode(salt)?,
                decode(hash)?,
            ),
            ["pbkdf2_sha256", iterations, salt, hash] => match number(iterations)? {
                iterations @ ..=MAX_PBKDF2_ITERATIONS => (
                    Algorithm::Pbkdf2Sha256 { iterations },
                    salt.into(),
                    decode(hash)?,
                ),
                _ => return Err(TOO_COSTLY),
            },
            [salt, hash] if hash.len() == 128 && hex::decode(salt).is_ok() => (
                REFERENCE_PDS,
                salt.into(),
                hex::decode(hash).map_err(|_| UNKNOWN_FORM)?,
            ),
            _ => return Err(UNKNOWN_FORM),
        };
        // A truncated hash would match other passwords too.
        if !(1..=256).contains(&salt.len())
            || !(16..=64).contains(&hash.len())
            || stored.contains(char::is_control)
        {
            return Err(UNKNOWN_FORM);
        }
        Ok(Self {
            stored: stored.to_owned(),
            algorithm,
            salt,
            hash,
        })
    }
}

impl fmt::Debug for PasswordHash {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("PasswordHash(..)")
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn matches(stored: &str, password: &str) -> bool {
        PasswordHash::position(&[stored.parse().unwrap()], &password.to_owned().into()).is_some()
    }

    #[test]
    fn our_own_form_verifies() {
        let hash = PasswordHash::compute(&"pässword".to_owned().into()).unwrap();
        assert!(hash.as_stored().starts_with("scrypt:v1:32768:8:1:"));
        assert!(matches(hash.as_stored(), "pässword"));
        assert!(!matches(hash.as_stored(), "password"));
    }

    // Computed with Python's hashlib.
    #[test]
    fn imported_forms_verify_and_ask_for_a_rehash() {
        for stored in [
            "00112233445566778899aabbccddeeff:bfd3c42e8e6199d66807327db5e0f66f2e8514480dfe347faf5258c841e89077a41a5c3f9d0118670e0d13df1f52879ca6268f67774a05f358aaf6d65bd49d5e",
            "pbkdf2_sha256$1000$c2FsdHNhbHQ=$B08KoWnk3DBDXtsFBGzV5tsANFba7cNYeVWxLQH4Mwc=",
            "pbkdf2_sha256$1000$c2FsdHNhbHQ=$ny5meISIhaoh9Hf5couWXriLEditl+KNHV25zTsYC34=",
        ] {
            assert!(matches(stored, "hunter22"), "{stored}");
            assert!(!matches(stored, "hunter23"), "{stored}");
            assert!(!stored.parse::<PasswordHash>().unwrap().is_current());
        }
    }

    #[test]
    fn absurd_costs_and_short_hashes_are_refused() {
        let hash = BASE64_STANDARD.encode([7; 32]);
        for costly in [
            "scrypt:v1:1048576:8:1:c2FsdA==:",
            "scrypt:v1:2:8:4000000000:c2FsdA==:",
            "pbkdf2_sha256$900000000$s$",
        ] {
            assert_eq!(
                format!("{costly}{hash}").parse::<PasswordHash>().err(),
                Some(TOO_COSTLY)
            );
        }
        for malformed in [
            "",
            ":",
            "pbkdf2_sha256$1$salt$",
            "scrypt:v1:32768:8:1:c2FsdA==:AA==",
        ] {
            assert_eq!(malformed.parse::<PasswordHash>().err(), Some(UNKNOWN_FORM));
        }
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn whatever_parses_is_affordable_and_matches_no_stranger(
            stored in "scrypt:v1:[0-9]{1,2}:[0-9]:[0-9]:[a-c]{0,4}A:[a-c]{24}|pbkdf2_sha256\\$[0-9]{1,2}\\$.{0,4}\\$[a-c=]{24}|.*",
        ) {
            if let Ok(hash) = stored.parse::<PasswordHash>() {
                prop_assert_eq!(hash.as_stored(), &stored);
                prop_assert!(!matches(&stored, "any password"));
            }
        }
    }
}
