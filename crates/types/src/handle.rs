use std::str::FromStr;

use crate::{Invalid, text, text_type};

text_type! {
    /// A handle in the atproto syntax, in lower case.
    Handle
}

/// Whether `label` can stand between two dots of a host name.
pub(crate) fn is_dns_label(label: &str) -> bool {
    (1..=63).contains(&label.len())
        && label
            .bytes()
            .all(|b| b.is_ascii_alphanumeric() || b == b'-')
        && !label.starts_with('-')
        && !label.ends_with('-')
}

impl Handle {
    /// Parses the exact syntax, forgiving only letter case. `FromStr` is for what people type.
    pub fn exact(text: &str) -> Result<Self, Invalid> {
        let top_level = text
            .rsplit_once('.')
            .map(|(_, last)| last)
            .unwrap_or_default();
        let valid = text.len() <= 253
            && text.split('.').all(is_dns_label)
            && top_level.starts_with(|c: char| c.is_ascii_alphabetic());
        if valid {
            Ok(Self(text.to_ascii_lowercase()))
        } else {
            Err(Invalid(
                "must be a domain name of letters, digits and hyphens, such as name.example.com",
            ))
        }
    }

    /// What atproto shows for an account that has no handle.
    pub fn invalid() -> Self {
        Self("handle.invalid".to_owned())
    }
}

impl FromStr for Handle {
    type Err = Invalid;

    fn from_str(typed: &str) -> Result<Self, Invalid> {
        let normal = text::normalize_ascii(typed);
        Self::exact(normal.strip_prefix('@').unwrap_or(&normal))
    }
}
