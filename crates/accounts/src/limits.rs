//! The limits on guessing and on mail. They are counted in the database, so they hold across nodes and restarts.

use std::fmt::Display;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::time::Duration;

use pds_store::accounts::AccountId;
use pds_store::counters;
use pds_types::{DAY, HOUR, MINUTE, Timestamp};

use crate::work::Work;
use crate::{Account, Accounts, Caller, Error, Origin, Result};

/// So many uses in a window, which opens at the first of them.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Limit {
    name: &'static str,
    pub points: u32,
    pub window: Duration,
}

const FIVE_MINUTES: Duration = MINUTE.saturating_mul(5);

/// Per address, or per [`LimitKey`] once signed in. Each node counts this one in memory.
pub const REQUESTS: Limit = Limit::new("requests", 3000, FIVE_MINUTES);
pub(crate) const LOGINS: Limit = Limit::new("logins", 30, FIVE_MINUTES);
pub(crate) const LOGINS_DAILY: Limit = Limit::new("logins daily", 300, DAY);
pub(crate) const LOGIN_FAILURES: Limit = Limit::new("login failures", 100, FIVE_MINUTES);
pub(crate) const SIGNUPS: Limit = Limit::new("signups", 100, FIVE_MINUTES);
pub(crate) const PASSWORD_RESETS: Limit = Limit::new("password resets", 50, FIVE_MINUTES);
/// For a signed-in caller who is asked for the password again; per address and per account.
pub(crate) const PASSWORD_CHECKS: Limit = Limit::new("password checks", 50, FIVE_MINUTES);
pub(crate) const RESET_REQUESTS: Limit = Limit::new("reset requests", 15, HOUR);
pub(crate) const RESET_MAILS: Limit = Limit::new("reset mails", 5, HOUR);
pub(crate) const MAILS: Limit = Limit::new("mails", 5, HOUR);
pub(crate) const MAILS_DAILY: Limit = Limit::new("mails daily", 15, DAY);
pub(crate) const HANDLE_CHANGES: Limit = Limit::new("handle changes", 10, FIVE_MINUTES);
pub(crate) const HANDLE_CHANGES_DAILY: Limit = Limit::new("handle changes daily", 50, DAY);
pub(crate) const FACTOR_GUESSES: Limit = Limit::new("factor guesses", 10, MINUTE.saturating_mul(15));
pub(crate) const ADMIN_FAILURES: Limit = Limit::new("admin failures", 10, FIVE_MINUTES);

impl Limit {
    const fn new(name: &'static str, points: u32, window: Duration) -> Self {
        Self { name, points, window }
    }

    pub(crate) fn per(self, subject: impl Display) -> Charge {
        Charge { limit: self, subject: subject.to_string() }
    }

    pub(crate) fn of(self, account: &Account, budget: Budget) -> Charge {
        match budget {
            Budget::MainPassword => self.per(&account.did),
            Budget::OtherCredentials => self.per(format_args!("{} apps", account.did)),
            Budget::SignIn => self.per(format_args!("{} sign-in", account.did)),
        }
    }

    pub(crate) fn of_caller(self, caller: &Caller) -> Charge {
        self.of(&caller.account, caller.budget())
    }

    pub fn exceeded(self, resets_at: Timestamp, now: Timestamp) -> Error {
        let retry_after = Duration::from_secs(resets_at.since(now).as_secs_f64().ceil().max(1.0) as u64);
        Error::RateLimited(Exceeded { limit: self, resets_at, retry_after })
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Exceeded {
    pub limit: Limit,
    pub resets_at: Timestamp,
    pub retry_after: Duration,
}

/// Whose general limit a signed-in call counts against. No app can use up another's, or the owner's.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum LimitKey {
    /// A new password starts afresh, whatever a thief has spent.
    MainPassword {
        account: AccountId,
        version: i64,
    },
    AppPassword {
        account: AccountId,
        id: i64,
    },
    /// A browser, an OAuth grant, or the refreshes of any session.
    Session(u64),
    /// A host does not say whose calls it forwards.
    Forwarded(AccountId),
}

impl LimitKey {
    pub(crate) fn of_session(id: &str) -> Self {
        Self::Session(BuildHasherDefault::<DefaultHasher>::default().hash_one(id))
    }
}

/// An account has each of its own limits several times over, so that apps cannot use up the owner's.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Budget {
    MainPassword,
    /// App passwords, OAuth grants and forwarded calls together.
    OtherCredentials,
    /// Mailed sign-in codes, which a stolen token must not be able to stop.
    SignIn,
}

/// One use of a limit by an address, an account or a recipient.
pub(crate) struct Charge {
    limit: Limit,
    subject: String,
}

impl Accounts {
    /// Counts all of `charges` or, if one is over its limit, none.
    pub(crate) async fn charge<const N: usize>(&self, origin: &Origin, charges: [Charge; N]) -> Result<()> {
        if !origin.limited {
            return Ok(());
        }
        self.transact(origin, move |work| charges.iter().try_for_each(|charge| work.charge(charge))).await
    }

    /// Keyed, so that the table does not list addresses or what strangers typed as a name.
    fn counter_key(&self, charge: &Charge) -> String {
        self.keys.vault.digest(charge.limit.name, &charge.subject)
    }
}

impl Work<'_, '_> {
    pub fn charge(&mut self, charge: &Charge) -> Result<()> {
        if !self.origin.limited {
            return Ok(());
        }
        let count = counters::hit(
            self.tx,
            &self.service.counter_key(charge),
            self.now,
            self.now + charge.limit.window,
        )?;
        if count.hits > charge.limit.points.into() {
            Err(charge.limit.exceeded(count.resets_at, self.now))
        } else {
            Ok(())
        }
    }

    /// Failures are charged before they are known, so that guesses sent at once cannot overrun a limit.
    pub fn refund(&mut self, charge: &Charge) -> Result<()> {
        if self.origin.limited {
            counters::take_back(self.tx, &self.service.counter_key(charge))?;
        }
        Ok(())
    }
}
