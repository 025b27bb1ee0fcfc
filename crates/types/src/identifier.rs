use std::str::FromStr;

use crate::{Did, Email, Handle, Invalid, text};

/// Whatever names an account at login.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Identifier {
    Did(Did),
    Email(Email),
    Handle(Handle),
}

impl Identifier {
    pub fn as_str(&self) -> &str {
        match self {
            Self::Did(did) => did.as_str(),
            Self::Email(email) => email.as_str(),
            Self::Handle(handle) => handle.as_str(),
        }
    }
}

impl FromStr for Identifier {
    type Err = Invalid;

    fn from_str(typed: &str) -> Result<Self, Invalid> {
        let normal = text::normalize(typed);
        (normal.parse().map(Self::Did))
            .or_else(|_| normal.parse().map(Self::Handle))
            .or_else(|_| normal.parse().map(Self::Email))
            .map_err(|_| Invalid("must be a handle, an email address or a DID"))
    }
}

impl From<Did> for Identifier {
    fn from(did: Did) -> Self {
        Self::Did(did)
    }
}

impl From<Email> for Identifier {
    fn from(email: Email) -> Self {
        Self::Email(email)
    }
}

impl From<Handle> for Identifier {
    fn from(handle: Handle) -> Self {
        Self::Handle(handle)
    }
}

impl<Name: Clone + Into<Identifier>> From<&Name> for Identifier {
    fn from(name: &Name) -> Self {
        name.clone().into()
    }
}

impl<'de> serde::Deserialize<'de> for Identifier {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?
            .parse()
            .map_err(serde::de::Error::custom)
    }
}
