//! The stored forms of a password: ours, and those that are imported.

mod algorithm;
mod forms;

use std::fmt;
use std::str::FromStr;

use base64::prelude::{BASE64_STANDARD, Engine};
use pds_types::{Invalid, Password};
use subtle::ConstantTimeEq;

use self::algorithm::CURRENT;
use self::forms::Recipe;
use crate::{CryptoError, random};

/// A parsed password hash. Computing one is slow: use [`crate::Hasher`].
#[derive(Clone)]
pub struct PasswordHash {
    stored: String,
    recipes: Vec<Recipe>,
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
            .derive(password.expose(), salt, 32)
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
            recipes: vec![(CURRENT, salt.to_vec())],
            hash: hash.to_vec(),
        }
    }

    pub fn as_stored(&self) -> &str {
        &self.stored
    }

    /// False for a hash that should be replaced when its password is next seen.
    pub fn is_current(&self) -> bool {
        matches!(self.recipes[..], [(CURRENT, _)])
    }

    /// Which of `hashes` is that of `password`. Neighbours that share a salt cost one derivation.
    pub(crate) fn position(hashes: &[Self], password: &Password) -> Option<usize> {
        let same_recipe =
            |a: &Self, b: &Self| a.recipes == b.recipes && a.hash.len() == b.hash.len();
        let mut offset = 0;
        for group in hashes.chunk_by(same_recipe) {
            let first = group.first()?;
            let found = first.recipes.iter().find_map(|(algorithm, salt)| {
                let derived = algorithm.derive(password.expose(), salt, first.hash.len())?;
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
}

impl FromStr for PasswordHash {
    type Err = Invalid;

    fn from_str(stored: &str) -> Result<Self, Invalid> {
        let (recipes, hash) = forms::parse(stored)?;
        Ok(Self {
            stored: stored.to_owned(),
            recipes,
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

    use super::forms::{TOO_COSTLY, UNKNOWN_FORM};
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

    // Computed with Python's hashlib and Django's hashers.
    #[test]
    fn imported_forms_verify_and_ask_for_a_rehash() {
        for stored in [
            "00112233445566778899aabbccddeeff:bfd3c42e8e6199d66807327db5e0f66f2e8514480dfe347faf5258c841e89077a41a5c3f9d0118670e0d13df1f52879ca6268f67774a05f358aaf6d65bd49d5e",
            "pbkdf2_sha256$1000$c2FsdHNhbHQ=$B08KoWnk3DBDXtsFBGzV5tsANFba7cNYeVWxLQH4Mwc=",
            "pbkdf2_sha256$1000$c2FsdHNhbHQ=$ny5meISIhaoh9Hf5couWXriLEditl+KNHV25zTsYC34=",
            "pbkdf2_sha1$1000$xk9c25TuPCcyY2WU6bmUq8$2Q4mgPmkGgLE4mFA6ukzGBJpb7A=",
            "argon2$argon2id$v=19$m=1024,t=2,p=8$MFFlWDhqWnQyZ3FPdGpQM0RlQ0Z1Tw$iEH7k9y/7R+7bVDshSRiMME8owZLcdqwoFRLg1bu7RM",
            "bcrypt_sha256$$2b$04$2Ves8fbAmaEI8bw6gwZCiuBpQnee3uqzw4Z8XUB/zpEwAKD0v5Zgy",
            "bcrypt$$2b$04$waePB7Abgls9ajQxIbi1pun7Jbg1uUZS6k228qE4RZWK/gqy3aeru",
            "scrypt$1024$FSJb93TYNpFZHTEYF8kibp$8$5$gAxrAp2VrVe5dxFy2uvj6niRqSENK++8qvQL8qOQcDZz9Y41KKA9ZGpqmqfuoB3TpHhrpUyHQVYVhDjg8gDXnA==",
            "scrypt-hex:00ff:b54857f4501e007bb6ee18209d7c7f53380a0cff8f242aba5c0777b18c60b9e286028cfa323b685012e9c583ff3053ffcf4dde4ece9023fbe79acb8514145279",
            "$pbkdf2-sha512$1000$c2FsdHNhbHQ$rkLIxfi8uT/ZkxRFohH2HyKpXhVhm4a/PwYkBlY9DkQ=",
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
            "$2b$15$",
            "$argon2id$v=19$m=4194304,t=1,p=1$c2FsdHNhbHQ$",
            "$argon2id$v=19$m=65536,t=900,p=1$c2FsdHNhbHQ$",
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
