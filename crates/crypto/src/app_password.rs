use pds_types::{Did, Password, text};

use crate::{Vault, random};

const ALPHABET: &[u8; 32] = b"abcdefghijkmnpqrstuvwxyz23456789";

/// A password of the form `xxxx-xxxx-xxxx-xxxx`.
#[derive(Debug, Clone)]
pub struct AppPassword(Password);

impl AppPassword {
    pub fn generate() -> Self {
        Self(random::dashed::<16>(ALPHABET, 4).into())
    }

    /// Reads a pasted password as an app password, if it has the form. Imported ones use other
    /// letters.
    pub fn recognize(typed: &Password) -> Option<Self> {
        let normal = text::normalize_ascii(typed.expose());
        let is_group =
            |group: &str| group.len() == 4 && group.bytes().all(|b| b.is_ascii_alphanumeric());
        (normal.len() == 19 && normal.split('-').all(is_group)).then(|| Self(normal.into()))
    }

    /// Picks this password's row among the account's, so that a login needs only one slow hash.
    pub fn tag(&self, vault: &Vault, owner: &Did) -> String {
        let mut tag = vault.digest("app-password", &format!("{owner} {}", self.0.expose()));
        tag.truncate(12);
        tag
    }

    pub fn password(&self) -> &Password {
        &self.0
    }
}
