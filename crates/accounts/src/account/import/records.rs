//! What the readers of other services' files produce.

use pds_crypto::{PasswordHash, SigningKey};
use pds_store::app_passwords::NewAppPassword;
use pds_types::{Did, Email, Handle, Timestamp};

use crate::Account;

pub struct ImportedAccount {
    pub email: Email,
    pub password_hash: PasswordHash,
    pub identity: ImportedIdentity,
}

pub enum ImportedIdentity {
    /// Gets a new DID.
    New(Newcomer),
    Existing(Box<History>),
}

/// What a user brings from a service that is no atproto server.
pub struct Newcomer {
    /// If not, the hash is one that matches nothing.
    pub has_password: bool,
    /// It must be had as it is. Without it, one is derived from the username or the address.
    pub handle: Option<String>,
    pub username: Option<String>,
    pub is_email_confirmed: bool,
    pub ban: Option<Ban>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ban {
    ForGood,
    Until(Timestamp),
}

/// What an account brings from another atproto server.
pub struct History {
    pub did: Did,
    pub handle: Option<Handle>,
    pub signing_key: SigningKey,
    pub created_at: Timestamp,
    pub email_confirmed_at: Option<Timestamp>,
    pub email_factor: bool,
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

impl ImportedAppPassword {
    /// It gets its tag at its first use.
    pub(crate) fn row_for(&self, account: &Account) -> NewAppPassword<'_> {
        NewAppPassword {
            account_id: account.id,
            name: &self.name,
            tag: None,
            password_hash: self.hash.as_stored(),
            privileged: self.privileged,
            created_at: self.created_at,
            expires_at: None,
            scope: None,
        }
    }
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
    pub fn lacks_password(&self) -> bool {
        matches!(&self.identity, ImportedIdentity::New(newcomer) if !newcomer.has_password)
    }

    pub(super) fn did(&self) -> Option<&str> {
        match &self.identity {
            ImportedIdentity::Existing(history) => Some(history.did.as_str()),
            ImportedIdentity::New(_) => None,
        }
    }

    /// What the record is known by from one run to the next.
    pub(super) fn source(&self) -> &str {
        self.did().unwrap_or(self.email.as_str())
    }
}
