//! The limits on guessing a second factor, of whichever kind.

use pds_crypto::mail_token;
use pds_mail::Letter;
use pds_types::{DAY, Email};
use secrecy::{ExposeSecret, SecretString};

use crate::foundation::audit::{self, Action};
use crate::foundation::limits::{
    self, Charge, FACTOR_GUESSES, RECOVERY_GUESSES, SIX_DIGIT_GUESSES,
};
use crate::foundation::transaction::Transaction;
use crate::foundation::{outbox, single_use};
use crate::{Account, Error, Result};

/// A code that has been charged as wrong, and is about to be tried.
#[must_use = "only `finish` refuses a wrong code"]
pub(crate) struct Guess {
    charges: Vec<Charge>,
    reached_a_limit: bool,
}

impl Guess {
    pub fn begin(tx: &mut Transaction, account: &Account, typed: &SecretString) -> Result<Self> {
        let mut charges = Vec::new();
        // Mailed and recovery codes are too long to guess, and stay open to the owner when these
        // tighter limits are hit.
        if mail_token::normalize(typed.expose_secret()).len() == 6 {
            charges.extend(SIX_DIGIT_GUESSES.map(|limit| limit.per(&account.did)));
        }
        charges.push(FACTOR_GUESSES.per(&account.did));
        Self::charge(tx, charges)
    }

    /// For a recovery code that comes with a mailed token. An intruder without that inbox cannot
    /// use up these guesses.
    pub fn begin_from_inbox(
        tx: &mut Transaction,
        account: &Account,
        inbox: &Email,
    ) -> Result<Self> {
        let charge = RECOVERY_GUESSES.per(format_args!("{} {inbox}", account.did));
        Self::charge(tx, vec![charge])
    }

    fn charge(tx: &mut Transaction, charges: Vec<Charge>) -> Result<Self> {
        let mut reached_a_limit = false;
        for charge in &charges {
            reached_a_limit |= limits::charge(tx, charge)? == 0;
        }
        Ok(Self {
            charges,
            reached_a_limit,
        })
    }

    /// A right code is refunded. A wrong one is audited, and refuses the request.
    pub fn finish(self, tx: &mut Transaction, account: &Account, was_right: bool) -> Result<()> {
        if was_right {
            for charge in &self.charges {
                limits::refund(tx, charge)?;
            }
            return Ok(());
        }
        audit::record(tx, account.id, Action::LoginFailed, "wrong second factor")?;
        if self.reached_a_limit {
            warn_once_a_day(tx, account)?;
        }
        tx.commit_and_refuse(Error::InvalidCode)
    }
}

fn warn_once_a_day(tx: &mut Transaction, account: &Account) -> Result<()> {
    if single_use::is_first_use(tx, "warning of guesses", account.did.as_str(), tx.now + DAY)? {
        outbox::notify(tx, account, &Letter::SecondFactorGuessed)?;
    }
    Ok(())
}
