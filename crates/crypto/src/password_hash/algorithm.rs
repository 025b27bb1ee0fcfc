//! The ways in which a hash is derived from a password.

use std::num::NonZeroU32;

use aws_lc_rs::cipher::{AES_256, EncryptingKey, EncryptionContext, UnboundCipherKey};
use aws_lc_rs::pbkdf2::{PBKDF2_HMAC_SHA1, PBKDF2_HMAC_SHA512};
use sha2::Sha256;
use unicode_normalization::UnicodeNormalization;

use crate::sha256;

pub const CURRENT: Algorithm = Algorithm::Scrypt {
    log_n: 15,
    r: 8,
    p: 1,
};
pub const REFERENCE_PDS: Algorithm = Algorithm::Scrypt {
    log_n: 14,
    r: 8,
    p: 1,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Algorithm {
    Scrypt {
        log_n: u8,
        r: u32,
        p: u32,
    },
    /// That of Lucia and Better Auth, which normalize the password.
    LuciaScrypt {
        r: u32,
    },
    /// It ends in the AES stream with which Firebase encrypts its signer key.
    FirebaseScrypt {
        log_n: u8,
        r: u32,
    },
    Pbkdf2 {
        digest: Digest,
        iterations: NonZeroU32,
    },
    /// Django hashes the password first, to get past bcrypt's 72 bytes.
    Bcrypt {
        cost: u32,
        hashes_first: bool,
    },
    Argon2 {
        variant: argon2::Algorithm,
        version: argon2::Version,
        memory_kib: u32,
        passes: u32,
        lanes: u32,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Digest {
    Sha1,
    Sha256,
    Sha512,
}

impl Algorithm {
    pub fn derive(self, password: &str, salt: &[u8], len: usize) -> Option<Vec<u8>> {
        let bytes = password.as_bytes();
        let mut hash = vec![0; len];
        match self {
            Self::Scrypt { log_n, r, p } => {
                let cost = scrypt::Params::new(log_n, r, p).ok()?;
                scrypt::scrypt(bytes, salt, &cost, &mut hash).ok()?;
            }
            Self::LuciaScrypt { r } => {
                hash = Self::Scrypt { log_n: 14, r, p: 1 }.derive(
                    &password.nfkc().collect::<String>(),
                    salt,
                    len,
                )?;
            }
            Self::FirebaseScrypt { log_n, r } => {
                let key = Self::Scrypt { log_n, r, p: 1 }.derive(password, salt, 32)?;
                let key = EncryptingKey::ctr(UnboundCipherKey::new(&AES_256, &key).ok()?).ok()?;
                key.less_safe_encrypt(&mut hash, EncryptionContext::Iv128([0; 16].into()))
                    .ok()?;
            }
            Self::Pbkdf2 { digest, iterations } => match digest {
                Digest::Sha1 => {
                    aws_lc_rs::pbkdf2::derive(PBKDF2_HMAC_SHA1, iterations, salt, bytes, &mut hash)
                }
                Digest::Sha256 => {
                    pbkdf2::pbkdf2_hmac::<Sha256>(bytes, salt, iterations.get(), &mut hash)
                }
                Digest::Sha512 => aws_lc_rs::pbkdf2::derive(
                    PBKDF2_HMAC_SHA512,
                    iterations,
                    salt,
                    bytes,
                    &mut hash,
                ),
            },
            Self::Bcrypt { cost, hashes_first } => {
                let input = if hashes_first {
                    hex::encode(sha256(password))
                } else {
                    password.to_owned()
                };
                let whole = bcrypt::hash_with_salt(input, cost, salt.try_into().ok()?)
                    .ok()?
                    .to_string();
                // It is compared as the text that ends the stored form.
                hash = whole
                    .as_bytes()
                    .get(whole.len().checked_sub(len)?..)?
                    .to_vec();
            }
            Self::Argon2 {
                variant,
                version,
                memory_kib,
                passes,
                lanes,
            } => {
                let cost = argon2::Params::new(memory_kib, passes, lanes, Some(len)).ok()?;
                argon2::Argon2::new(variant, version, cost)
                    .hash_password_into(bytes, salt, &mut hash)
                    .ok()?;
            }
        }
        Some(hash)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scrypt_gives_the_hash_of_rfc_7914() {
        let (log_n, r, p) = (10, 8, 16);
        let hash = Algorithm::Scrypt { log_n, r, p }.derive("password", b"NaCl", 32);
        assert_eq!(
            hex::encode(hash.unwrap()),
            "fdbabe1c9d3472007856e7190d01e9fe7c6ad7cbc8237830e77376634b373162"
        );
    }

    #[test]
    fn scrypt_takes_a_large_n_beside_a_small_r() {
        let (log_n, r, p) = (16, 1, 1);
        let hash = Algorithm::Scrypt { log_n, r, p }.derive("password", b"salt", 32);
        assert!(hash.is_some());
    }
}
