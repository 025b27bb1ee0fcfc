use std::str::FromStr;

use crate::handle::is_dns_label;
use crate::{Invalid, text, text_type};

text_type! {
    /// The label that its owner gave an app password.
    AppPasswordName
}

impl FromStr for AppPasswordName {
    type Err = Invalid;

    fn from_str(name: &str) -> Result<Self, Invalid> {
        let valid = (4..=32).contains(&name.len())
            && name
                .bytes()
                .all(|b| b.is_ascii_alphanumeric() || b"._- ".contains(&b))
            && name.trim() == name;
        if valid {
            Ok(Self(name.to_owned()))
        } else {
            Err(Invalid(
                "must have 4 to 32 letters, digits, dots, underscores, hyphens or inner spaces",
            ))
        }
    }
}

text_type! {
    /// The name of an XRPC method or a record type, such as `com.atproto.server.getSession`.
    Nsid
}

impl FromStr for Nsid {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let (authority, name) = text.rsplit_once('.').unwrap_or_default();
        let starts_with_letter = |part: &str| part.starts_with(|c: char| c.is_ascii_alphabetic());
        let valid = text.len() <= 317
            && authority.contains('.')
            && authority.split('.').all(is_dns_label)
            && starts_with_letter(authority)
            && starts_with_letter(name)
            && name.len() <= 63
            && name.bytes().all(|b| b.is_ascii_alphanumeric());
        if valid {
            Ok(Self(text.to_owned()))
        } else {
            Err(Invalid("must be an NSID, such as com.example.getThing"))
        }
    }
}

text_type! {
    /// The name of a namespace, or of a database in one.
    Slug
}

impl FromStr for Slug {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let valid = is_dns_label(&text.replace('_', "-"));
        if valid {
            Ok(Self(text.to_ascii_lowercase()))
        } else {
            Err(Invalid(
                "must have 1 to 63 letters, digits, inner hyphens or underscores",
            ))
        }
    }
}

/// `<namespace>/<database>`: whom a database session is for.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Audience {
    pub namespace: Slug,
    pub database: Slug,
}

impl FromStr for Audience {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let (namespace, database) = text
            .split_once('/')
            .ok_or(Invalid("must have the form namespace/database"))?;
        Ok(Self {
            namespace: namespace.parse()?,
            database: database.parse()?,
        })
    }
}

impl std::fmt::Display for Audience {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}/{}", self.namespace, self.database)
    }
}

text_type! {
    /// The name that someone has given a passkey or an app.
    Label
}

impl FromStr for Label {
    type Err = Invalid;

    fn from_str(typed: &str) -> Result<Self, Invalid> {
        const LONGEST: usize = 64;
        let name = text::printable(typed, usize::MAX);
        let name = name.trim();
        if (1..=LONGEST).contains(&name.chars().count()) {
            Ok(Self(name.to_owned()))
        } else {
            Err(Invalid("must have 1 to 64 characters"))
        }
    }
}
