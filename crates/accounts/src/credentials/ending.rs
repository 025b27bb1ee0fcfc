//! What a reset, an undo, a takedown, a deletion or the operator does to each kind of credential.
//!
//! A new kind is a new field of [`Fates`]. Nothing compiles until every [`Ending`] gives its fate.

use pds_store as store;

use self::Fate::{Ends, Stays};
use super::{app_passwords, mail_codes, passkeys, recovery_codes, undo_links};
use crate::foundation::transaction::Transaction;
use crate::sessions::revocation;
use crate::{Account, Result};

/// The main password is the caller's to set, as most endings bring a new one.
#[derive(Clone, Copy)]
pub(crate) enum Ending {
    Reset {
        keeps_app_passwords: bool,
        keeps_passkeys: bool,
    },
    Undo {
        removes_authenticator: bool,
        /// False if the link has left a new authenticator on, and so may be needed again.
        is_complete: bool,
    },
    /// Lifting one too, which ends the sessions that were opened only to move away.
    Takedown,
    Deletion,
    OperatorReset {
        keeps_app_passwords: bool,
    },
    /// An admin shuts everyone out of a stolen account.
    LockOut,
    /// The PDS has a new password, which may have been a reset after a break-in.
    ResetAtThePds,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    Stays,
    Ends,
}

impl Fate {
    fn stays_if(is_kept: bool) -> Self {
        if is_kept { Stays } else { Ends }
    }
}

struct Fates {
    /// Of every kind, with their tokens and with any set-up that one of them has begun.
    sessions: Fate,
    app_passwords: Fate,
    passkeys: Fate,
    mailed_codes: Fate,
    /// The operator's word outranks that of an inbox, which may be the one that was lost.
    recovery_link: Fate,
    authenticator: Fate,
    recovery_codes: Codes,
    undo_links: Links,
}

enum Codes {
    Stay,
    /// To the set that the account had before its recent changes.
    GoBack,
    End,
}

/// Which links end, by the address that they went to.
enum Links {
    Stay,
    OfLaterAddresses,
    OfThisAndLaterAddresses,
    All,
}

impl Ending {
    fn fates(self) -> Fates {
        match self {
            // An inbox alone must not get past a second factor.
            Self::Reset {
                keeps_app_passwords,
                keeps_passkeys,
            } => Fates {
                sessions: Ends,
                app_passwords: Fate::stays_if(keeps_app_passwords),
                passkeys: Fate::stays_if(keeps_passkeys),
                mailed_codes: Ends,
                recovery_link: Stays,
                authenticator: Stays,
                recovery_codes: Codes::GoBack,
                undo_links: Links::OfLaterAddresses,
            },
            Self::Undo {
                removes_authenticator,
                is_complete,
            } => Fates {
                sessions: Ends,
                app_passwords: Ends,
                passkeys: Ends,
                mailed_codes: Ends,
                recovery_link: Stays,
                authenticator: Fate::stays_if(!removes_authenticator),
                recovery_codes: Codes::GoBack,
                undo_links: match is_complete {
                    true => Links::OfThisAndLaterAddresses,
                    false => Links::OfLaterAddresses,
                },
            },
            // It may be lifted, and no login gets past it meanwhile.
            Self::Takedown => Fates {
                sessions: Ends,
                app_passwords: Stays,
                passkeys: Stays,
                mailed_codes: Stays,
                recovery_link: Ends,
                authenticator: Stays,
                recovery_codes: Codes::Stay,
                undo_links: Links::Stay,
            },
            Self::Deletion => Fates {
                sessions: Ends,
                app_passwords: Ends,
                passkeys: Ends,
                mailed_codes: Ends,
                recovery_link: Ends,
                authenticator: Ends,
                recovery_codes: Codes::End,
                undo_links: Links::All,
            },
            Self::OperatorReset {
                keeps_app_passwords,
            } => Fates {
                sessions: Ends,
                app_passwords: Fate::stays_if(keeps_app_passwords),
                passkeys: Ends,
                mailed_codes: Ends,
                recovery_link: Ends,
                authenticator: Stays,
                recovery_codes: Codes::GoBack,
                undo_links: Links::OfLaterAddresses,
            },
            Self::LockOut => Fates {
                sessions: Ends,
                app_passwords: Ends,
                passkeys: Ends,
                mailed_codes: Ends,
                recovery_link: Ends,
                authenticator: Stays,
                recovery_codes: Codes::GoBack,
                undo_links: Links::OfLaterAddresses,
            },
            // The PDS has its own list of app passwords, which is taken over.
            Self::ResetAtThePds => Fates {
                sessions: Ends,
                app_passwords: Stays,
                passkeys: Ends,
                mailed_codes: Ends,
                recovery_link: Stays,
                authenticator: Stays,
                recovery_codes: Codes::GoBack,
                undo_links: Links::OfLaterAddresses,
            },
        }
    }

    pub fn apply(self, tx: &mut Transaction, account: &mut Account) -> Result<()> {
        // Without `..`, so that a new field must be dealt with here too.
        let Fates {
            sessions,
            app_passwords,
            passkeys,
            mailed_codes,
            recovery_link,
            authenticator,
            recovery_codes,
            undo_links,
        } = self.fates();
        if sessions == Ends {
            revocation::end_all(tx, account, None)?;
        }
        if app_passwords == Ends {
            app_passwords::revoke_all(tx, account)?;
        }
        if passkeys == Ends {
            passkeys::remove_all(tx, account)?;
        }
        if mailed_codes == Ends {
            mail_codes::void_all(tx, account)?;
        }
        if recovery_link == Ends {
            store::recovery_links::delete(tx.db, account.id)?;
        }
        if authenticator == Ends {
            store::totp::delete(tx.db, account.id)?;
        }
        match recovery_codes {
            Codes::Stay => {}
            Codes::GoBack => recovery_codes::restore(tx, account)?,
            Codes::End => store::recovery_codes::delete_all(tx.db, account.id)?,
        }
        match undo_links {
            Links::Stay => {}
            Links::OfLaterAddresses => undo_links::cancel_those_of_later_addresses(tx, account)?,
            Links::OfThisAndLaterAddresses => {
                undo_links::cancel_those_of_later_addresses(tx, account)?;
                undo_links::cancel_those_of_this_address(tx, account)?;
            }
            Links::All => store::undo_links::delete_all(tx.db, account.id)?,
        }
        Ok(())
    }
}
