//! How a group's members must sign in, once their time to set that up is over.
//!
//! A member who has not set it up gets no session but a browser's, in which they can do only that.
//! App passwords go on.

use pds_i18n::{Message, message};
pub use pds_store::groups::{Demand, Requirement};
use pds_store::sessions::SessionKind;
use pds_store::{self as store, Db};
use pds_types::paths;

use super::revocation;
use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Result};

pub fn label(requirement: Requirement) -> Message {
    match requirement {
        Requirement::SecondFactor => message!("required-factor"),
        Requirement::Passkey => message!("required-passkey"),
    }
}

/// What an account has to sign in with.
pub(crate) struct Means {
    has_code: bool,
    has_passkey: bool,
}

impl Means {
    pub fn of(db: &mut Db, account: &Account) -> store::Result<Self> {
        Ok(Self {
            has_code: account.email_factor || store::totp::active(db, account.id)?.is_some(),
            has_passkey: !store::passkeys::list(db, account.id)?.is_empty(),
        })
    }

    pub fn meet(&self, requirement: Requirement) -> bool {
        self.has_passkey || self.let_password_meet(requirement)
    }

    fn let_password_meet(&self, requirement: Requirement) -> bool {
        requirement == Requirement::SecondFactor && self.has_code
    }
}

/// Of the demands that the account cannot meet, the one that is due first.
pub(crate) fn unmet(db: &mut Db, account: &Account) -> store::Result<Option<Demand>> {
    let demands = store::groups::demands(db, account.id)?;
    if demands.is_empty() {
        return Ok(None);
    }
    let means = Means::of(db, account)?;
    let unmet = demands.into_iter().filter(|it| !means.meet(it.requirement));
    Ok(unmet.min_by_key(|demand| demand.due_at))
}

/// A passkey protects nothing while the password alone still signs in.
pub(crate) fn check_password_will_do(tx: &mut Transaction, account: &Account) -> Result<()> {
    for demand in store::groups::demands(tx.db, account.id)? {
        let means = Means::of(tx.db, account)?;
        if demand.due_at <= tx.now
            && means.has_passkey
            && !means.let_password_meet(demand.requirement)
        {
            return Err(Error::Refused(message!(
                "error-use-passkey",
                group = demand.group.as_str()
            )));
        }
    }
    Ok(())
}

/// For any session but an app password's.
pub(super) fn check_may_begin(
    tx: &mut Transaction,
    account: &Account,
    kind: SessionKind,
) -> Result<()> {
    let Some(demand) = unmet(tx.db, account)?.filter(|demand| demand.due_at <= tx.now) else {
        return Ok(());
    };
    if kind == SessionKind::Browser {
        // A thief's held session would be freed by the factor that the owner sets up.
        return end_sessions(tx, &mut account.clone());
    }
    Err(Error::Refused(message!(
        "error-set-up-first",
        group = demand.group.as_str(),
        what = label(demand.requirement),
        url = &format!("{}{}", tx.config.public_url, paths::ACCOUNT)
    )))
}

/// All but those of app passwords.
pub(crate) fn end_sessions(tx: &mut Transaction, account: &mut Account) -> Result<()> {
    for id in store::sessions::without_app_password(tx.db, account.id)? {
        revocation::revoke(tx, account, &id)?;
    }
    Ok(())
}
