//! What an entry of the audit log concerns, besides its account.

use std::fmt;

use pds_store::audit_log::AuditRow;
use pds_store::{self as store, Db};

use crate::{Account, Result};

pub enum Subject {
    Address(String),
    /// An OAuth client's URL, or an OpenID client's name.
    App(String),
    AppPassword(String),
    Passkey(String),
    /// Of a takedown. It is for operators alone.
    Reason(String),
}

impl Subject {
    pub(crate) fn address_of(account: &Account) -> Option<Self> {
        Some(Self::Address(account.email.as_ref()?.to_string()))
    }

    /// Ask before the session ends.
    pub(crate) fn holder_of(db: &mut Db, session_id: &str) -> Result<Option<Self>> {
        let (app_password, app) = store::sessions::holder(db, session_id)?;
        Ok(app_password.map(Self::AppPassword).or(app.map(Self::App)))
    }

    /// Some actions name it in their detail.
    pub fn of(row: &AuditRow) -> Option<Self> {
        if let Some(subject) = &row.subject {
            return Self::read(subject);
        }
        let detail = row.detail.as_deref()?;
        match row.action.as_str() {
            "login" => Self::read(detail),
            "app-authorized" => Some(Self::App(detail.to_owned())),
            "app-revoked" => {
                let app = detail.rsplit_once(" (").map_or(detail, |(app, _why)| app);
                Some(Self::App(app.to_owned()))
            }
            _ => None,
        }
    }

    fn read(text: &str) -> Option<Self> {
        let after = |kind: &str| text.strip_prefix(kind).map(str::to_owned);
        (after("address ").map(Self::Address))
            .or_else(|| after("app password ").map(Self::AppPassword))
            .or_else(|| after("client ").map(Self::App))
            .or_else(|| after("passkey ").map(Self::Passkey))
            .or_else(|| after("reason ").map(Self::Reason))
    }
}

/// As it is stored.
impl fmt::Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Address(email) => write!(f, "address {email}"),
            Self::App(name) => write!(f, "client {name}"),
            Self::AppPassword(name) => write!(f, "app password {name}"),
            Self::Passkey(name) => write!(f, "passkey {name}"),
            Self::Reason(text) => write!(f, "reason {text}"),
        }
    }
}
