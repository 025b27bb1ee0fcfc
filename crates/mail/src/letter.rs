//! The kinds of mail that we send.

use pds_i18n::Message;
use pds_types::{Email, Handle, Purpose, Timestamp};
use secrecy::SecretString;

pub enum Letter {
    Code {
        purpose: Purpose,
        code: SecretString,
        token: SecretString,
        /// The address that the code is to approve a change to, if the caller has named one.
        wanted_email: Option<Email>,
        /// An app that is given the code cannot ask to keep them.
        removes_passkeys: bool,
    },
    NewLogin {
        at: Timestamp,
        address: Option<String>,
        user_agent: Option<String>,
    },
    /// Goes to the address that the account had before the change.
    Change {
        change: Change,
        undo: Option<UndoOffer>,
    },
    /// Goes to the address that the account has just lost.
    EmailChangeUndone,
    /// For a reset that was asked for at an address which the account has lately lost.
    EmailGone(UndoOffer),
    /// Goes to the address that has undone the account's recent changes.
    TakenBack {
        has_lost_authenticator: bool,
    },
    SecondFactorGuessed,
    RecoveryCodesRestored,
    /// We cannot put it into the owner's DID document.
    AddKemKey {
        key: String,
    },
    /// The owner's DID does not name this server.
    KemKeyElsewhere,
    Deleted,
    /// Moderation tools send HTML, so `content` is taken as such if it starts with a tag.
    FromAdmin {
        subject: Option<String>,
        content: String,
    },
    /// One paragraph, and a link to one of our pages.
    Notice {
        title: Message,
        text: Message,
        page: &'static str,
        label: Message,
    },
    Test,
}

impl Letter {
    pub fn undo_offer(&self) -> Option<&UndoOffer> {
        match self {
            Self::Change { undo, .. } => undo.as_ref(),
            Self::EmailGone(undo) => Some(undo),
            _ => None,
        }
    }
}

/// The notice alone, without a link.
impl From<Change> for Letter {
    fn from(change: Change) -> Self {
        Self::Change { change, undo: None }
    }
}

/// What an intruder could do to an account, and so its owner is told of.
pub enum Change {
    Password,
    PasswordOff,
    Email {
        to: Email,
        factor_turned_off: bool,
    },
    Handle {
        to: Handle,
    },
    FactorOn {
        factor: Factor,
        replaced_recovery_codes: bool,
    },
    FactorOff {
        factor: Factor,
    },
    PasskeyAdded,
    PasskeyRemoved,
    RecoveryCodes,
    DeletionScheduled {
        at: Timestamp,
    },
}

/// The "this was not me" link.
pub struct UndoOffer {
    pub token: SecretString,
    pub expires_at: Timestamp,
}

#[derive(Clone, Copy)]
pub enum Factor {
    Authenticator,
    Email,
}
