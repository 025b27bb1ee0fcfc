//! Random values from the thread's cryptographic generator.

use rand::Rng;

pub fn bytes<const N: usize>() -> [u8; N] {
    let mut bytes = [0; N];
    rand::rng().fill_bytes(&mut bytes);
    bytes
}

/// 120 bits as 24 characters, for naming a session, a token or a mail.
pub fn id() -> String {
    crate::base32_lower(&bytes::<15>())
}

/// 256 bits as 64 hex digits, for a secret setting.
pub fn hex_secret() -> String {
    hex::encode(bytes::<32>())
}

/// `N` characters, each drawn evenly from `alphabet`, with a dash after every `group` of them.
pub fn dashed<const N: usize>(alphabet: &[u8; 32], group: usize) -> String {
    let groups: Vec<String> = bytes::<N>()
        .chunks(group)
        .map(|chunk| {
            chunk
                .iter()
                .map(|&byte| char::from(alphabet[usize::from(byte % 32)]))
                .collect()
        })
        .collect();
    groups.join("-")
}
