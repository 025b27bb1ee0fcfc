//! Password hashes, tokens, keys and encryption at rest. No primitive is implemented here.

mod app_password;
mod common_passwords;
mod hash_queue;
mod hasher;
pub mod huge_pages;
pub mod jwk;
pub mod jwt;
mod key_pair;
mod keys;
pub mod mail_token;
mod password_hash;
pub mod proof_of_work;
pub mod random;
mod totp;
mod vault;
pub mod webauthn;

pub use app_password::AppPassword;
pub use common_passwords::is_common_password;
pub use hash_queue::Lane;
pub use hasher::Hasher;
pub use key_pair::KeyPair;
pub use keys::{PublicKey, SigningKey};
pub use password_hash::PasswordHash;
pub use totp::Totp;
pub use vault::Vault;

use sha2::{Digest, Sha256};
use subtle::ConstantTimeEq;

#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum CryptoError {
    #[error("too many passwords are waiting to be hashed")]
    Busy,
    #[error("a stored secret does not open with this encryption key")]
    CannotOpen,
    #[error("could not {0}")]
    Failed(&'static str),
}

pub fn sha256(bytes: impl AsRef<[u8]>) -> [u8; 32] {
    Sha256::digest(bytes).into()
}

/// Compares in a time that tells neither where the two differ nor how long `expected` is.
pub fn secrets_match(given: impl AsRef<[u8]>, expected: impl AsRef<[u8]>) -> bool {
    sha256(given).ct_eq(&sha256(expected)).into()
}

/// RFC 4648 base32 in lower case, without padding.
pub fn base32_lower(bytes: &[u8]) -> String {
    base32::encode(base32::Alphabet::Rfc4648Lower { padding: false }, bytes)
}

#[cfg(test)]
fn seeded() -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config {
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}
