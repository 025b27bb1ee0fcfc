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
    base32::encode(
        base32::Alphabet::Rfc4648 { padding: false },
        &random::bytes::<20>(),
    )
    .into()
}

/// A code or token in one spelling, however it was pasted.
pub fn normalize(typed: &str) -> String {
    text::normalize_ascii(typed).replace(['-', ' '], "")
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

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use secrecy::ExposeSecret;

    use super::*;

    #[test]
    fn codes_use_their_whole_alphabet_and_do_not_repeat() {
        for (make, len) in [(short_code as fn() -> SecretString, 10), (long_token, 32)] {
            let codes: HashSet<_> = (0..2000)
                .map(|_| normalize(make().expose_secret()))
                .collect();
            assert_eq!(codes.len(), 2000);
            for position in 0..len {
                let letters: HashSet<_> =
                    codes.iter().map(|code| code.as_bytes()[position]).collect();
                assert_eq!(letters.len(), 32);
            }
        }
    }
}
