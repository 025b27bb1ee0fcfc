//! The kinds of mail that we send.

use pds_types::{Email, Purpose, Timestamp};
use secrecy::SecretString;

pub enum Letter {
    Code {
        purpose: Purpose,
        code: SecretString,
        token: SecretString,
        /// The address that the code is to approve a change to, if the caller has named one.
        wanted_email: Option<Email>,
    },
    NewLogin {
        at: Timestamp,
        address: Option<String>,
        user_agent: Option<String>,
    },
    PasswordChanged,
    PasswordOff {
        undo: Option<UndoOffer>,
    },
    /// Goes to the old address.
    EmailChanged {
        to: Email,
        factor_turned_off: bool,
        undo: Option<UndoOffer>,
    },
    /// Goes to the address that the account has just lost.
    EmailChangeUndone,
    SecondFactorOn {
        factor: Factor,
        undo: Option<UndoOffer>,
    },
    SecondFactorOff {
        factor: Factor,
    },
    PasskeyAdded {
        undo: Option<UndoOffer>,
    },
    PasskeyRemoved,
    SecondFactorGuessed,
    RecoveryCodesRenewed {
        undo: Option<UndoOffer>,
    },
    DeletionScheduled {
        at: Timestamp,
    },
    Deleted,
    /// Moderation tools send HTML, so `content` is taken as such if it starts with a tag.
    FromAdmin {
        subject: Option<String>,
        content: String,
    },
    Test,
}

impl Letter {
    pub fn undo_offer(&self) -> Option<&UndoOffer> {
        match self {
            Self::EmailChanged { undo, .. }
            | Self::SecondFactorOn { undo, .. }
            | Self::PasskeyAdded { undo }
            | Self::PasswordOff { undo }
            | Self::RecoveryCodesRenewed { undo } => undo.as_ref(),
            _ => None,
        }
    }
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
