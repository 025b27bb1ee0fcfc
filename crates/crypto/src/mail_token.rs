use pds_types::{Purpose, text};
use secrecy::SecretString;

use crate::{Vault, random};

const BASE32: &[u8; 32] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";

/// A code of the form `XXXXX-XXXXX`, the only one that the official app's fields take.
pub fn short_code() -> SecretString {
    random::dashed::<10>(BASE32, 5).into()
}

/// 20 random bytes in base32.
pub fn long_token() -> SecretString {
    base32::encode(base32::Alphabet::Rfc4648 { padding: false }, &random::bytes::<20>()).into()
}

/// A code or token in one spelling, however it was pasted.
pub fn normalize(typed: &str) -> String {
    text::normalize(typed).replace(['-', ' '], "")
}

/// Whether it has the length of a short code.
pub fn is_short(typed: &str) -> bool {
    normalize(typed).len() == 10
}

/// Whether it has the length of a long token.
pub fn is_long(typed: &str) -> bool {
    normalize(typed).len() == 32
}

/// What is stored in place of a mailed code or token.
pub fn digest(vault: &Vault, purpose: Purpose, typed: &str) -> String {
    vault.digest(purpose.as_str(), &normalize(typed))
}
