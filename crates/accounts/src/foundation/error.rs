use std::time::Duration;

use pds_crypto::CryptoError;
use pds_i18n::{Language, Message, date, message};
use pds_identity::UpstreamError;
use pds_store::StoreError;
use pds_store::hosts::Host;
use pds_types::{AccountStatus, Permission, Timestamp};

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Every way in which a use case can refuse or fail. The messages are for the caller, and apps
/// match on those of `BadCredentials`, `InvalidCode`, `BadScope`, `RateLimited` and the refusals of
/// a handle.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("{0}")]
    InvalidRequest(String),
    /// The same, for one that a user of the pages can meet.
    #[error("{}", in_english(.0))]
    Refused(Message),

    #[error("Authentication is required")]
    AuthMissing,
    #[error("The token could not be verified")]
    InvalidToken,
    #[error("The token has expired")]
    ExpiredToken,
    #[error("The token has been revoked")]
    RevokedToken,
    #[error("Bad token scope")]
    BadScope,
    #[error("Missing required scope \"{0}\"")]
    ScopeMissing(Box<Permission>),
    #[error("The scope of this app password does not allow that")]
    OutsideScope,
    #[error("That scope reference is not one of ours, or has expired")]
    InvalidScopeReference,
    #[error("Invalid identifier or password")]
    BadCredentials,
    #[error("The passkey was not accepted, or its ticket has been used or has expired")]
    BadPasskey,
    #[error("Sign in again with your password or a passkey to do this")]
    ReauthenticationRequired,
    #[error(
        "A session of this account has just been ended, so until {} this can be done only at \
         {public_url}/account",
        until.to_minute()
    )]
    ForwardingPaused {
        until: Timestamp,
        public_url: String,
    },
    #[error("A sign-in code is required")]
    SecondFactorRequired,
    #[error("The DPoP proof {0}")]
    InvalidDpopProof(&'static str),
    #[error("The DPoP proof must have the nonce that is in the DPoP-Nonce header")]
    NonceRequired,
    #[error("{0}")]
    InvalidGrant(&'static str),
    #[error("The scope is wider than the one that was granted")]
    ScopeNotGranted,
    #[error("This account is {}", in_english(&status_label(*.0)))]
    Inactive(AccountStatus),
    #[error("Confirm your email address first, with the link or code that was mailed to it")]
    Unconfirmed,

    #[error("No such account")]
    AccountNotFound,
    #[error("No such record or blob")]
    ContentNotFound,
    #[error("No such database")]
    DatabaseNotFound,
    #[error("{0}")]
    Forbidden(&'static str),
    #[error("Unable to resolve handle")]
    HandleNotFound,
    #[error("That DID has no document")]
    DidNotFound,
    #[error("Input/handle must be a valid handle")]
    MalformedHandle,
    #[error("Handle too short")]
    HandleTooShort,
    #[error("Handle too long")]
    HandleTooLong,
    #[error("Reserved handle")]
    HandleReserved,
    #[error("Inappropriate language in handle")]
    HandleOffensive,
    #[error("The handle must end in one of: {0}")]
    UnsupportedDomain(String),
    #[error("Handle already taken")]
    HandleNotAvailable,
    #[error("That email address belongs to another account")]
    EmailNotAvailable,
    #[error("That DID has an account here already")]
    DidNotAvailable,
    #[error("That DID does not resolve from this server")]
    UnresolvableDid,
    #[error("exp must be within the next hour, or the next minute if there is no lxm")]
    BadExpiration,
    #[error("That is not the email address that the code is for")]
    WrongEmail,
    #[error("{}", in_english(.0))]
    InvalidPassword(Message),
    #[error("{}", Language::ENGLISH.translate(&.0.message()))]
    InvalidInviteCode(InviteRefusal),
    #[error("An app password with that name exists already")]
    AppPasswordNameExists,
    #[error("Token is invalid")]
    InvalidCode,
    /// A long token at `confirmEmail`, which has a status of its own.
    #[error("Token is invalid")]
    InvalidConfirmationToken,
    #[error("That link has been used or has expired")]
    InvalidUndoLink,
    #[error(
        "The email address was changed without a code from the old one, so until {} the account \
         cannot be deleted or moved",
        .0.to_minute()
    )]
    OnHold(Timestamp),
    #[error("A code from the current email address is required")]
    CodeRequired,
    #[error(
        "This account has no password, so this also takes a recovery code; use the link in the mail"
    )]
    RecoveryCodeRequired,

    #[error("Rate Limit Exceeded")]
    RateLimited(Exceeded),
    #[error("The server is busy; try again shortly")]
    Busy,
    #[error("The mail could not be sent; try again later")]
    MailFailed,
    #[error("The {0} failed; try again later")]
    Upstream(&'static str),
    #[error("the encryption key is not the one that this database was written with")]
    WrongEncryptionKey,
    #[error(transparent)]
    Store(StoreError),
    #[error("{0}")]
    Internal(String),
}

/// A limit that has been reached: so many points in a window.
#[derive(Debug, Clone, Copy)]
pub struct Exceeded {
    pub points: u32,
    pub window: Duration,
    pub resets_at: Timestamp,
    pub retry_after: Duration,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum InviteRefusal {
    Missing,
    /// None was given, and none would be needed but for a flood.
    BudgetSpent,
    Unknown,
    UsedUp,
    /// Or its owner is taken down.
    Disabled,
}

impl InviteRefusal {
    pub fn message(self) -> Message {
        match self {
            Self::Missing => message!("error-invite"),
            Self::BudgetSpent => message!("error-invite-for-now"),
            Self::Unknown => message!("error-invite-unknown"),
            Self::UsedUp => message!("error-invite-used"),
            Self::Disabled => message!("error-invite-disabled"),
        }
    }
}

pub fn status_label(status: AccountStatus) -> Message {
    match status {
        AccountStatus::Active => message!("status-active"),
        AccountStatus::Deactivated => message!("status-deactivated"),
        AccountStatus::Takendown => message!("status-taken-down"),
        AccountStatus::Suspended => message!("status-suspended"),
        AccountStatus::Deleted => message!("status-deleted"),
    }
}

/// Without the full stop, like the other messages.
fn in_english(message: &Message) -> String {
    Language::ENGLISH
        .translate(message)
        .trim_end_matches('.')
        .to_owned()
}

impl Error {
    pub fn invalid_request(message: impl Into<String>) -> Self {
        Self::InvalidRequest(message.into())
    }

    /// For people. `None` for what only a program can cause, and for our own failures.
    pub fn for_users(&self) -> Option<Message> {
        Some(match self {
            Self::Refused(message) | Self::InvalidPassword(message) => message.clone(),
            Self::BadCredentials => message!("error-password"),
            Self::InvalidCode | Self::InvalidConfirmationToken | Self::CodeRequired => {
                message!("error-code")
            }
            Self::BadPasskey => message!("error-passkey"),
            Self::RecoveryCodeRequired => message!("error-recovery-code"),
            Self::InvalidUndoLink => message!("error-link"),
            Self::RevokedToken => message!("error-signed-out"),
            Self::ReauthenticationRequired => message!("error-password-again"),
            Self::MalformedHandle => message!("error-handle-characters"),
            Self::HandleTooShort | Self::HandleTooLong => message!("error-handle-length"),
            Self::HandleReserved | Self::HandleOffensive | Self::HandleNotAvailable => {
                message!("error-handle-taken")
            }
            Self::UnsupportedDomain(domains) => message!("error-handle-domain", domains = domains),
            Self::EmailNotAvailable => message!("error-email-taken"),
            Self::WrongEmail => message!("error-email-other"),
            Self::InvalidInviteCode(refusal) => refusal.message(),
            Self::AppPasswordNameExists => message!("error-app-password-exists"),
            Self::AccountNotFound => message!("error-no-account"),
            Self::Inactive(status) => message!("error-inactive", status = status_label(*status)),
            Self::OnHold(until) => message!("error-on-hold", time = date(*until)),
            Self::MailFailed => message!("error-mail"),
            Self::RateLimited(exceeded) => {
                message!(
                    "error-too-many",
                    count = exceeded.retry_after.as_secs().div_ceil(60) as i64
                )
            }
            _ => return None,
        })
    }

    /// For the command line, where the message for apps may say too little.
    pub fn in_plain_words(&self) -> String {
        self.for_users()
            .map_or_else(|| self.to_string(), |message| in_english(&message))
    }

    pub fn bad_cursor() -> Self {
        Self::invalid_request("cursor must be one that an earlier page gave")
    }

    pub(crate) fn directory(cause: UpstreamError) -> Self {
        tracing::error!("the PLC directory failed: {cause}");
        Self::Upstream("PLC directory")
    }

    /// For an operation that our caller has asked for. The directory takes only so many an hour.
    pub(crate) fn publishing(cause: UpstreamError) -> Self {
        match cause {
            UpstreamError::Refused {
                status: 400,
                message,
                ..
            } => Self::Refused(message!("error-directory-refused", reason = &message)),
            other => Self::directory(other),
        }
    }

    pub fn host(host: &Host, cause: UpstreamError) -> Self {
        tracing::error!("the host {} failed: {cause}", host.address());
        Self::Upstream("repository host")
    }

    /// For a call that carries our own caller's input, so that a 400 is about that.
    pub(crate) fn host_or_input(host: &Host, cause: UpstreamError) -> Self {
        match cause {
            UpstreamError::Refused {
                status: 400,
                message,
                ..
            } => Self::InvalidRequest(message),
            other => Self::host(host, other),
        }
    }

    pub fn internal(cause: impl ToString) -> Self {
        Self::Internal(cause.to_string())
    }
}

impl From<StoreError> for Error {
    /// The unique indexes settle races for a name that the checks beforehand cannot.
    fn from(error: StoreError) -> Self {
        if error.is_conflict_on("accounts", "handle") {
            Self::HandleNotAvailable
        } else if error.is_conflict_on("accounts", "email") {
            Self::EmailNotAvailable
        } else if error.is_conflict_on("accounts", "did") {
            Self::DidNotAvailable
        } else {
            Self::Store(error)
        }
    }
}

impl From<CryptoError> for Error {
    fn from(error: CryptoError) -> Self {
        match error {
            CryptoError::Busy => Self::Busy,
            other => Self::internal(other),
        }
    }
}
