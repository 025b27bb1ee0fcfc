//! One user as the file has them, and where our fields are in that.

use anyhow::Result;
use pds_types::text;
use serde_json::{Map, Value};

pub type Object = Map<String, Value>;
/// Each with the line at which it starts.
pub type Records<'a> = Box<dyn Iterator<Item = Result<(u64, Result<Object, String>)>> + 'a>;

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
#[value(rename_all = "snake_case")]
pub enum Field {
    Email,
    PasswordHash,
    Handle,
    Username,
    EmailConfirmed,
    Banned,
    BannedUntil,
    Enabled,
}

impl Field {
    /// What services call it, without case and punctuation.
    fn usual_names(self) -> &'static [&'static str] {
        match self {
            Self::Email => &["email", "emailaddress", "primaryemailaddress"],
            Self::PasswordHash => &[
                "passwordhash",
                "password",
                "encryptedpassword",
                "hashedpassword",
                "passworddigest",
            ],
            Self::Handle => &["handle"],
            Self::Username => &["username"],
            Self::EmailConfirmed => &["emailconfirmed", "emailverified", "emailconfirmedat"],
            Self::Banned => &["banned", "blocked", "disabled"],
            Self::BannedUntil => &["banneduntil", "banexpires"],
            Self::Enabled => &["enabled", "isactive"],
        }
    }
}

/// What the operator says that fields are called. `a.b` is `b` within `a`.
#[derive(Clone, Default)]
pub struct Mapping(pub Vec<(Field, String)>);

impl Mapping {
    pub fn name_of(&self, field: Field) -> Option<&str> {
        let (_, name) = self.0.iter().find(|(mapped, _)| *mapped == field)?;
        Some(name)
    }
}

pub struct Record<'a> {
    values: Vec<(String, &'a Value)>,
    object: &'a Object,
    pub mapping: &'a Mapping,
}

impl<'a> Record<'a> {
    pub fn new(object: &'a Object, mapping: &'a Mapping) -> Self {
        let values = object
            .iter()
            .map(|(name, value)| (plain(name), value))
            .collect();
        Self {
            values,
            object,
            mapping,
        }
    }

    pub fn named(&self, plain_name: &str) -> Option<&'a Value> {
        let (_, value) = self.values.iter().find(|(name, _)| name == plain_name)?;
        Some(value)
    }

    /// A record may have it under several names.
    pub fn all(&self, field: Field) -> Vec<&'a Value> {
        let Some(path) = self.mapping.name_of(field) else {
            return field
                .usual_names()
                .iter()
                .filter_map(|name| self.named(name))
                .collect();
        };
        let nested = || {
            let (first, rest) = path.split_once('.')?;
            rest.split('.')
                .try_fold(self.object.get(first)?, |value, name| value.get(name))
        };
        Vec::from_iter(
            self.named(&plain(path))
                .filter(|_| !path.is_empty())
                .or_else(nested),
        )
    }

    /// `None` if it is missing or empty.
    pub fn text(&self, field: Field) -> Result<Option<&'a str>, String> {
        match self.all(field).first() {
            None | Some(Value::Null) => Ok(None),
            Some(Value::String(text)) if text.contains(char::REPLACEMENT_CHARACTER) => Err(
                "it is not UTF-8; name the file's encoding, as in --encoding windows-1252".into(),
            ),
            Some(Value::String(text)) => Ok(Some(trim(text)).filter(|text| !text.is_empty())),
            Some(_) => Err("email, password_hash and handle must be text".into()),
        }
    }

    /// Whether it has text under a name that sounds like a password's.
    pub fn may_hide_a_hash(&self) -> bool {
        let sounds_so = |name: &str| {
            ["pass", "pw", "hash"]
                .iter()
                .any(|part| name.contains(part))
        };
        self.values
            .iter()
            .any(|(name, value)| sounds_so(name) && value.is_string())
    }
}

fn plain(name: &str) -> String {
    name.to_lowercase()
        .replace(|c: char| !c.is_alphanumeric(), "")
}

pub fn trim(cell: &str) -> &str {
    cell.trim_matches(text::is_padding)
}
