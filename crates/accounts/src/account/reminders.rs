//! Tells a group's members what it requires of them, and signs out those who let the deadline pass.

use std::time::Duration;

use pds_i18n::{Message, date, message};
use pds_mail::Letter;
use pds_store as store;
use pds_types::{DAY, Timestamp, paths};

use crate::foundation::audit::{self, Action};
use crate::foundation::outbox;
use crate::foundation::transaction::Transaction;
use crate::sessions::requirement::{self, Demand, Means};
use crate::{Account, Result};

const LAST_REMINDER: Duration = DAY.saturating_mul(2);

pub(crate) fn send_due(tx: &mut Transaction, account: &mut Account) -> Result<()> {
    let means = Means::of(tx.db, account)?;
    for demand in store::groups::demands(tx.db, account.id)? {
        if tx.now < demand.check_at {
            continue;
        }
        if !means.meet(demand.requirement) && !account.status.is_restricted() {
            remind(tx, account, &demand)?;
        }
        let next = next_check(&demand, tx.now);
        store::groups::postpone_check(tx.db, account.id, &demand, next)?;
    }
    Ok(())
}

/// After the deadline it goes on daily, as a factor can be lost again.
fn next_check(demand: &Demand, now: Timestamp) -> Timestamp {
    match demand.due_at.since(now) {
        Duration::ZERO => now + DAY,
        left if left > LAST_REMINDER + DAY => demand.due_at - LAST_REMINDER,
        _ => demand.due_at,
    }
}

fn remind(tx: &mut Transaction, account: &mut Account, demand: &Demand) -> Result<()> {
    if demand.due_at <= tx.now {
        requirement::end_sessions(tx, account)?;
        let was_told = demand.check_at > demand.due_at;
        if was_told {
            return Ok(());
        }
        audit::record(
            tx,
            account.id,
            Action::RequirementMissed,
            demand.group.as_str(),
        )?;
    }
    let letter = Letter::Notice {
        title: message!("required-title"),
        text: message!(
            "pair",
            name = &format!("@{}", account.shown_handle()),
            value = explanation(demand, tx.now)
        ),
        page: paths::REQUIRED,
        label: message!("set-up"),
    };
    outbox::notify(tx, account, &letter)
}

/// For a member who does not meet it.
pub fn explanation(demand: &Demand, now: Timestamp) -> Message {
    let (group, what) = (
        demand.group.as_str(),
        requirement::label(demand.requirement),
    );
    match now < demand.due_at {
        true => message!(
            "required-soon",
            group = group,
            what = what,
            time = date(demand.due_at)
        ),
        false => message!("required-now", group = group, what = what),
    }
}
