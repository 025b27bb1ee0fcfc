//! The limits on guessing and on mail. They are counted in the database, so they hold across nodes
//! and restarts.

use std::fmt::Display;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::Arc;
use std::time::Duration;

use pds_store as store;
use pds_store::accounts::AccountId;
use pds_types::{DAY, HOUR, MINUTE, Timestamp};

use super::context::Context;
use super::error::Exceeded;
use super::transaction::Transaction;
use crate::{Account, Error, RequestContext, Result};

/// So many uses in a window, which opens at the first of them.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Limit {
    name: &'static str,
    pub points: u32,
    pub window: Duration,
    /// Holds for bypass addresses too, and when limits are turned off.
    is_unconditional: bool,
}

const FIVE_MINUTES: Duration = MINUTE.saturating_mul(5);

/// Per address, or per [`LimitKey`] once signed in. Each node counts this one in memory.
pub const REQUESTS: Limit = Limit::new("requests", 3000, FIVE_MINUTES);
pub(crate) const LOGINS: Limit = Limit::new("logins", 30, FIVE_MINUTES);
pub(crate) const LOGINS_DAILY: Limit = Limit::new("logins daily", 300, DAY);
pub(crate) const LOGIN_FAILURES: Limit = Limit::new("login failures", 100, FIVE_MINUTES);
/// For a name, from all addresses that it has not logged in from. One address cannot reach this by
/// itself.
pub(crate) const STRANGERS_FAILURES: Limit =
    Limit::new("strangers' failures", 100, MINUTE.saturating_mul(10));
pub(crate) const SIGNUPS: Limit = Limit::new("signups", 100, FIVE_MINUTES);
/// Each is a request to the captcha service.
pub(crate) const CHALLENGE_ANSWERS: Limit = Limit::new("challenge answers", 100, FIVE_MINUTES);
pub(crate) const PASSWORD_RESETS: Limit = Limit::new("password resets", 50, FIVE_MINUTES);
/// For a signed-in caller who is asked for the password again; per address and per account.
pub(crate) const PASSWORD_CHECKS: Limit = Limit::new("password checks", 50, FIVE_MINUTES);
/// Each costs a hash before it can be counted as a guess.
pub(crate) const RECOVERY_CODE_CHECKS: Limit =
    Limit::new("recovery code checks", 100, FIVE_MINUTES);
pub(crate) const RESET_REQUESTS: Limit = Limit::new("reset requests", 15, HOUR);
pub(crate) const RESET_MAILS: Limit = Limit::new("reset mails", 5, HOUR);
pub(crate) const MAILS: Limit = Limit::new("mails", 5, HOUR);
pub(crate) const MAILS_DAILY: Limit = Limit::new("mails daily", 15, DAY);
pub(crate) const PASSWORD_CHANGES: Limit = Limit::new("password changes", 10, HOUR);
pub(crate) const NEW_APP_PASSWORDS: Limit = Limit::new("new app passwords", 50, FIVE_MINUTES);
/// Each leads to a mail, and to another when it is removed.
pub(crate) const NEW_PASSKEYS: Limit = Limit::new("new passkeys", 20, HOUR);
/// Each attempt tells whether an address is taken.
pub(crate) const EMAIL_CHANGES: Limit = Limit::new("email changes", 20, HOUR);
/// Each can lead to two mails and to hashing a set of recovery codes.
pub(crate) const AUTHENTICATOR_SETUPS: Limit = Limit::new("authenticator set-ups", 10, HOUR);
pub(crate) const HANDLE_CHANGES: Limit = Limit::new("handle changes", 10, FIVE_MINUTES);
pub(crate) const HANDLE_CHANGES_DAILY: Limit = Limit::new("handle changes daily", 50, DAY);
/// Wrong second factors of any kind.
pub(crate) const FACTOR_GUESSES: Limit =
    Limit::new("factor guesses", 10, MINUTE.saturating_mul(15)).unconditional();
/// Wrong recovery codes with a reset or an undo link, for each of the account's inboxes.
pub(crate) const RECOVERY_GUESSES: Limit =
    Limit::new("recovery guesses", 10, MINUTE.saturating_mul(15)).unconditional();
/// Six digits can be guessed in the end, so these tighten the limit above to some 700 a year.
/// Longest first, so that a refusal names the whole wait.
pub(crate) const SIX_DIGIT_GUESSES: [Limit; 3] = [
    Limit::new("six-digit guesses monthly", 60, DAY.saturating_mul(30)).unconditional(),
    Limit::new("six-digit guesses weekly", 40, DAY.saturating_mul(7)).unconditional(),
    Limit::new("six-digit guesses daily", 20, DAY).unconditional(),
];
/// In KiB, each request counting as one at least.
pub(crate) const PUSHED_REQUESTS: Limit =
    Limit::new("pushed requests", 4096, MINUTE.saturating_mul(10));
pub(crate) const KEY_RESERVATIONS: Limit = Limit::new("key reservations", 10, DAY);
pub(crate) const KEY_RESERVATIONS_IN_ALL: Limit = Limit::new("key reservations in all", 200, DAY);
pub(crate) const ADMIN_FAILURES: Limit = Limit::new("admin failures", 10, FIVE_MINUTES);

impl Limit {
    const fn new(name: &'static str, points: u32, window: Duration) -> Self {
        Self {
            name,
            points,
            window,
            is_unconditional: false,
        }
    }

    const fn unconditional(self) -> Self {
        Self {
            is_unconditional: true,
            ..self
        }
    }

    fn applies_to(self, requester: &RequestContext) -> bool {
        requester.limited || self.is_unconditional
    }

    pub(crate) fn per(self, subject: impl Display) -> Charge {
        Charge {
            limit: self,
            subject: subject.to_string(),
            points: 1,
        }
    }

    /// For the caller's address, and with more room for the wider networks around it.
    pub(crate) fn per_address(self, requester: &RequestContext) -> Vec<Charge> {
        let wider = |times, name: String| {
            Self {
                points: self.points * times,
                ..self
            }
            .per(name)
        };
        let mut charges = vec![self.per(requester.network())];
        if requester.network().is_ipv6() {
            charges.push(wider(2, format!("home {}", requester.home_network())));
        }
        charges.push(wider(8, format!("around {}", requester.widest_network())));
        charges
    }

    pub(crate) fn of(self, account: &Account, budget: Budget) -> Charge {
        match budget {
            Budget::MainPassword => self.per(&account.did),
            Budget::OtherCredentials => self.per(format_args!("{} apps", account.did)),
            Budget::SignIn => self.per(format_args!("{} sign-in", account.did)),
        }
    }

    pub fn exceeded(self, resets_at: Timestamp, now: Timestamp) -> Error {
        let seconds_left = resets_at.since(now).as_secs_f64().ceil().max(1.0);
        Error::RateLimited(Exceeded {
            points: self.points,
            window: self.window,
            resets_at,
            retry_after: Duration::from_secs(seconds_left as u64),
        })
    }
}

/// Whose general limit a signed-in call counts against. No app can use up another's, or the
/// owner's.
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

/// An account has each of its own limits several times over, so that apps cannot use up the
/// owner's.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Budget {
    MainPassword,
    /// App passwords, OAuth grants and forwarded calls together.
    OtherCredentials,
    /// Mailed sign-in codes, which a stolen token must not be able to stop.
    SignIn,
}

/// One use of a limit by an address, an account or a recipient.
#[derive(Clone)]
pub(crate) struct Charge {
    limit: Limit,
    subject: String,
    points: u32,
}

impl Charge {
    pub fn weighing(self, points: u32) -> Self {
        Self { points, ..self }
    }

    /// Keyed, so that the table does not list addresses or what strangers typed as a name.
    fn counter_key(&self, tx: &Transaction) -> String {
        let digest = tx.keys.vault.digest(self.limit.name, &self.subject);
        match self.limit == LOGINS_DAILY {
            // Strangers can make any number of these, and each lasts a day.
            true => store::counters::sheddable(&digest),
            false => digest,
        }
    }
}

/// What a request has been charged before it waits for a hash.
#[derive(Default)]
pub(crate) struct Receipt(pub Vec<Charge>);

impl Receipt {
    pub async fn refund(&self, context: &Arc<Context>, requester: &RequestContext) -> Result<()> {
        if self.0.is_empty() {
            return Ok(());
        }
        let charges = self.0.clone();
        context
            .transaction(requester, move |tx| {
                charges.iter().try_for_each(|each| refund(tx, each))
            })
            .await
    }

    /// Nobody pays for being turned away by a full queue.
    pub async fn refund_if_busy<T>(
        &self,
        context: &Arc<Context>,
        requester: &RequestContext,
        outcome: Result<T, impl Into<Error>>,
    ) -> Result<T> {
        let outcome = outcome.map_err(Into::into);
        if matches!(outcome, Err(Error::Busy)) {
            self.refund(context, requester).await?;
        }
        outcome
    }
}

/// Counts `charges` in a transaction of their own, so that they stand whatever happens next. If one
/// is over its limit, none is counted.
pub(crate) async fn charge_up_front(
    context: &Arc<Context>,
    requester: &RequestContext,
    charges: impl Into<Vec<Charge>>,
) -> Result<Receipt> {
    if !requester.limited {
        return Ok(Receipt::default());
    }
    let charges = charges.into();
    context
        .transaction(requester, move |tx| {
            charge_all(tx, &charges)?;
            Ok(Receipt(charges))
        })
        .await
}

pub(crate) fn charge_all(tx: &mut Transaction, charges: &[Charge]) -> Result<()> {
    charges
        .iter()
        .try_for_each(|each| charge(tx, each).map(drop))
}

/// Returns how many uses are left.
pub(crate) fn charge(tx: &mut Transaction, charge: &Charge) -> Result<u32> {
    let limit = charge.limit;
    if !limit.applies_to(tx.requester) {
        return Ok(limit.points);
    }
    let key = charge.counter_key(tx);
    let count = store::counters::add(tx.db, &key, charge.points, tx.now, tx.now + limit.window)?;
    let left = i64::from(limit.points) - count.hits;
    u32::try_from(left).map_err(|_| limit.exceeded(count.resets_at, tx.now))
}

/// For a mail that a signed-in caller, or one who has the password, asks for.
pub(crate) fn charge_mail(tx: &mut Transaction, account: &Account, budget: Budget) -> Result<()> {
    charge(tx, &MAILS.of(account, budget))?;
    charge(tx, &MAILS_DAILY.of(account, budget))?;
    Ok(())
}

/// Failures are charged before they are known, so that guesses sent at once cannot overrun a limit.
pub(crate) fn refund(tx: &mut Transaction, charge: &Charge) -> Result<()> {
    if charge.limit.applies_to(tx.requester) {
        let key = charge.counter_key(tx);
        store::counters::take_back(tx.db, &key)?;
    }
    Ok(())
}

/// Forgets every use of the account's own limits. Those of its apps stay.
pub(crate) fn clear_for_owner(tx: &mut Transaction, account: &Account) -> Result<()> {
    // In the order in which they are charged, which rules out a deadlock.
    let limits = [
        PASSWORD_CHECKS,
        PASSWORD_CHANGES,
        NEW_APP_PASSWORDS,
        NEW_PASSKEYS,
        EMAIL_CHANGES,
        AUTHENTICATOR_SETUPS,
        HANDLE_CHANGES,
        HANDLE_CHANGES_DAILY,
        MAILS,
        MAILS_DAILY,
        FACTOR_GUESSES,
    ];
    let of_main_password = limits
        .into_iter()
        .chain(SIX_DIGIT_GUESSES)
        .map(|limit| limit.of(account, Budget::MainPassword));
    let of_sign_in = [MAILS, MAILS_DAILY].map(|limit| limit.of(account, Budget::SignIn));
    for charge in of_main_password.chain(of_sign_in) {
        let key = charge.counter_key(tx);
        store::counters::clear(tx.db, &key)?;
    }
    Ok(())
}
