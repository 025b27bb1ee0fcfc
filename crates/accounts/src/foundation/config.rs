use std::time::Duration;

use pds_crypto::jwt::{Jwt, SharedKey};
use pds_crypto::webauthn::RelyingParty;
use pds_crypto::{PublicKey, SigningKey, Vault, sha256};
use pds_identity::{Directory, HCaptcha, Relay};
use pds_mail::Letterhead;
use pds_types::{Did, Timestamp};

use super::email_domains::EmailDomains;
use super::error::{Error, Result};

#[derive(Debug, Clone)]
pub struct Config {
    pub hostname: String,
    /// An origin, without a final slash.
    pub public_url: String,
    pub service_did: Did,
    pub letterhead: Letterhead,
    pub privacy_policy_url: Option<String>,
    pub terms_of_service_url: Option<String>,
    /// OAuth clients whose name and logo are shown, by `client_id`.
    pub trusted_clients: Vec<String>,
    /// Each starts with a dot.
    pub handle_domains: Vec<String>,
    pub invite_required: bool,
    pub sign_up: SignUpRules,
    pub email_domains: EmailDomains,
    /// Accounts earn an invite code at this interval, counted from no earlier than this time.
    pub invite_schedule: Option<(Duration, Timestamp)>,
    /// Without one, identities are kept locally and no other is looked up.
    pub directory: Option<Directory>,
    pub relays: Vec<Relay>,
    /// How many accounts a relay takes from one host.
    pub relay_account_limit: i64,
    pub spaces_migration: MigrationPace,
    /// A key of the operator's that outranks the rotation key in new identities.
    pub recovery_key: Option<PublicKey>,
    /// Publishes every permission set, in place of the DID that DNS names for each.
    pub lexicon_authority: Option<Did>,
    /// A moderation service that may call the admin methods that a PDS lets it call.
    pub moderation_service: Option<Did>,
    /// Without one there are no passkeys.
    pub relying_party: Option<RelyingParty>,
    pub lifetimes: TokenLifetimes,
    /// For accounts on a host, which cannot see a revocation.
    pub hosted_lifetimes: TokenLifetimes,
    /// No session of any kind lasts longer, however often it is used.
    pub longest_session: Duration,
    pub refresh_reuse: RefreshReuse,
    pub audit_retention: Duration,
    pub hash_concurrency: usize,
    /// Whether new passwords that are easy to guess are refused.
    pub password_blocklist: bool,
    /// Whether owners are mailed about logins from a new browser or place.
    pub login_notices: bool,
    /// An account is dormant after this long without use. `None` where mail goes to nobody.
    pub dormant_after: Option<Duration>,
    pub rate_limits: bool,
}

impl Config {
    pub fn openid_issuer(&self) -> String {
        format!("{}/oidc", self.public_url)
    }

    /// The sign-up page always asks. An app with an invite need not: some cannot show a challenge.
    pub fn challenges_apps(&self) -> bool {
        self.sign_up.challenge.is_some() && !self.invite_required
    }
}

/// How the KEM keys of older accounts are published.
#[derive(Debug, Clone, Copy)]
pub struct MigrationPace {
    pub mode: MigrationMode,
    pub interval: Duration,
    /// The longest delay before the first.
    pub jitter: Duration,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum MigrationMode {
    Enabled,
    Disabled,
    /// Only those that cannot wait are published.
    Complete,
}

#[derive(Debug, Clone)]
pub struct SignUpRules {
    pub challenge: Option<SignUpChallenge>,
    /// The most sign-ups without an invite in an hour.
    pub budget: Option<u32>,
    /// Whether a new account is held until its address is confirmed.
    pub needs_confirmation: bool,
    /// The origins of the apps that may show the challenge and be sent its code. Never empty.
    pub app_origins: Vec<String>,
}

#[derive(Debug, Clone)]
pub enum SignUpChallenge {
    ProofOfWork { most_tries: u32 },
    HCaptcha(HCaptcha),
}

#[derive(Debug, Clone, Copy)]
pub struct TokenLifetimes {
    pub access: Duration,
    pub refresh: Duration,
    /// How long a replaced refresh token still answers.
    pub grace: Duration,
}

/// What a replayed refresh token does to its session.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RefreshReuse {
    Log,
    Revoke,
}

#[derive(Clone)]
pub struct Keys {
    pub jwt: SharedKey,
    /// Verifies, and never signs.
    pub previous_jwt: Option<SharedKey>,
    pub vault: Vault,
    pub rotation: SigningKey,
    /// Signs the tokens that hosts verify.
    pub entryway: SigningKey,
    pub is_entryway_derived: bool,
    pub admin_password: secrecy::SecretString,
}

impl Keys {
    /// From the key for digests, so that a new encryption key leaves it as it is.
    pub fn derive_entryway(vault: &Vault) -> Result<SigningKey> {
        SigningKey::from_bytes(&sha256(vault.digest("entryway key", ""))).map_err(Error::internal)
    }

    /// By `PDS_JWT_SECRET`, or the one before.
    pub(crate) fn has_signed_with_secret(&self, jwt: &Jwt) -> bool {
        jwt.is_signed_by(&self.jwt) || self.previous_jwt.iter().any(|key| jwt.is_signed_by(key))
    }
}
