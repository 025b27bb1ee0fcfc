//! What the readers of other services' files produce.

use pds_crypto::{PasswordHash, SigningKey};
use pds_types::{Did, Email, Handle, Timestamp};

pub struct ImportedAccount {
    pub email: Email,
    pub password_hash: PasswordHash,
    pub identity: ImportedIdentity,
}

pub enum ImportedIdentity {
    /// Gets a new DID. Without a handle, one is derived from the email address.
    New {
        handle: Option<String>,
    },
    Existing(Box<History>),
}

/// What an account brings from another atproto server.
pub struct History {
    pub did: Did,
    pub handle: Option<Handle>,
    pub signing_key: SigningKey,
    pub created_at: Timestamp,
    pub email_confirmed_at: Option<Timestamp>,
    pub deactivated_at: Option<Timestamp>,
    pub takedown_ref: Option<String>,
    pub invited_with: Option<String>,
    pub invites_disabled: bool,
    pub app_passwords: Vec<ImportedAppPassword>,
}

pub struct ImportedAppPassword {
    pub name: String,
    pub hash: PasswordHash,
    pub privileged: bool,
    pub created_at: Timestamp,
}

pub struct ImportedInvite {
    pub code: String,
    pub available: i64,
    pub used: i64,
    pub disabled: bool,
    pub for_account: String,
    pub created_by: String,
    pub created_at: Timestamp,
}

impl ImportedAccount {
    pub(super) fn did(&self) -> Option<&str> {
        match &self.identity {
            ImportedIdentity::Existing(history) => Some(history.did.as_str()),
            ImportedIdentity::New { .. } => None,
        }
    }

    /// What the record is known by from one run to the next.
    pub(super) fn source(&self) -> &str {
        self.did().unwrap_or(self.email.as_str())
    }
}
