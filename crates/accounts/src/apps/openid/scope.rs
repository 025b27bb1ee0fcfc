//! What an OpenID client may learn and do.

use std::fmt;

use pds_types::{Audience, Permission};
use serde::{Deserialize, Serialize};

/// Those that are one fixed word. The other kind is `database:<name>`.
pub const NAMED_SCOPES: [&str; 5] = ["openid", "profile", "email", "groups", "offline_access"];

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct OpenIdScope(Vec<String>);

impl OpenIdScope {
    /// The words that we know, each once. OpenID has a provider ignore the others.
    pub fn known_in(text: &str) -> Self {
        let mut words = Vec::new();
        for word in text.split(' ').map(str::to_owned) {
            let is_known = NAMED_SCOPES.contains(&word.as_str()) || database_in(&word).is_some();
            if is_known && !words.contains(&word) {
                words.push(word);
            }
        }
        Self(words)
    }

    pub fn has(&self, word: &str) -> bool {
        self.0.iter().any(|own| own == word)
    }

    pub fn covers(&self, other: &Self) -> bool {
        other.0.iter().all(|word| self.has(word))
    }

    pub fn databases(&self) -> Vec<Audience> {
        self.0.iter().filter_map(|word| database_in(word)).collect()
    }
}

fn database_in(word: &str) -> Option<Audience> {
    match word.parse() {
        Ok(Permission::Database(name)) => Some(name),
        _ => None,
    }
}

impl fmt::Display for OpenIdScope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.join(" "))
    }
}
