//! An account as the PDS has it.

use pds_crypto::PasswordHash;
use pds_types::{Did, Email, Handle, Timestamp};
use secrecy::SecretString;

use crate::account::import::ImportedAppPassword;
use crate::hosts::calls::HostStatus;

pub struct PdsAccount {
    pub did: Did,
    pub handle: Option<Handle>,
    pub status: HostStatus,
    /// `None` for one that was made through us.
    pub login: Option<PdsLogin>,
    /// Whether it is on. `None` if this PDS has no such factor.
    pub email_factor: Option<bool>,
    pub app_passwords: Vec<ImportedAppPassword>,
    /// Both lists include what has expired, as its session may since have been refreshed here.
    pub sessions: Vec<PdsSession>,
    pub grants: Vec<PdsGrant>,
}

pub struct PdsLogin {
    pub email: Email,
    pub email_confirmed_at: Option<Timestamp>,
    /// `None` if no password logs in there.
    pub password_hash: Option<PasswordHash>,
}

/// A password session, by its current refresh token.
pub struct PdsSession {
    pub jti: String,
    pub expires_at: Timestamp,
    pub app_password: Option<String>,
    /// The `jti` of each earlier token, and the end of its grace period.
    pub replaced: Vec<(String, Timestamp)>,
}

pub struct PdsGrant {
    /// Of its latest access token.
    pub jti: String,
    pub access_expires_at: Timestamp,
    pub refresh_token: Option<SecretString>,
    pub client_id: String,
    /// Names the key of a confidential client.
    pub client_key: Option<String>,
    pub dpop_key: String,
    pub scope: String,
    /// With its permission sets still unexpanded.
    pub asked_scope: Option<String>,
    pub created_at: Timestamp,
    pub refreshed_at: Timestamp,
}
