//! How many sign-ups without an invite the whole server takes in an hour. A wave of bots comes from
//! too many addresses for a limit on each to stop it.

use pds_i18n::message;
use pds_store::{self as store, Db};
use pds_types::{DAY, HOUR, Timestamp, paths};

use crate::foundation::error::InviteRefusal;
use crate::foundation::operator_mail;
use crate::foundation::transaction::Transaction;
use crate::{Error, Result};

const COUNTER: &str = "sign-up budget";

/// When there is room again, if there is none now.
pub(super) fn spent_until(
    db: &mut Db,
    budget: Option<u32>,
    now: Timestamp,
) -> store::Result<Option<Timestamp>> {
    let Some(budget) = budget else {
        return Ok(None);
    };
    let count = store::counters::get(db, COUNTER, now)?;
    Ok(count
        .filter(|count| count.hits >= budget.into())
        .map(|count| count.resets_at))
}

/// For a sign-up without an invite.
pub(super) fn spend(tx: &mut Transaction) -> Result<()> {
    let Some(budget) = tx.config.sign_up.budget else {
        return Ok(());
    };
    let count = store::counters::hit(tx.db, COUNTER, tx.now, tx.now + HOUR)?;
    if count.hits > budget.into() {
        return Err(Error::InvalidInviteCode(InviteRefusal::BudgetSpent));
    }
    if count.hits == i64::from(budget) {
        tracing::warn!(
            "PDS_SIGN_UP_BUDGET is spent, so sign-up needs an invite until {}",
            count.resets_at
        );
        let alert = operator_mail::Alert {
            subject: COUNTER,
            at_most_every: DAY,
            title: message!("mail-flood-title"),
            text: message!("mail-flood", count = i64::from(budget)),
            page: paths::ADMIN,
        };
        operator_mail::send(tx, alert)?;
    }
    Ok(())
}

pub(super) fn give_back(tx: &mut Transaction) -> Result<()> {
    Ok(store::counters::take_back(tx.db, COUNTER)?)
}
