//! Tells the owner of a login from a browser or a place that the account has not used.
//!
//! Both are remembered only as keyed hashes.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};
use std::time::Duration;

use pds_mail::Letter;
use pds_store as store;
use pds_types::DAY;

use crate::foundation::audit::{self, Action};
use crate::foundation::transaction::Transaction;
use crate::foundation::{outbox, single_use};
use crate::{Account, Keys, RequestContext, Result};

const KNOWN_FOR: Duration = DAY.saturating_mul(365);

pub(crate) fn send_if_new(tx: &mut Transaction, account: &Account) -> Result<()> {
    let mut is_new = false;
    for key in keys(tx, account) {
        is_new |= !store::counters::is_open(tx.db, &key, tx.now)?;
    }
    remember(tx, account)?;
    let is_wanted = is_new && account.login_notices && tx.config.login_notices;
    if is_wanted
        && single_use::is_first_use(tx, "login notice", account.did.as_str(), tx.now + DAY)?
    {
        let letter = Letter::NewLogin {
            at: tx.now,
            address: tx.requester.shown_address(),
            user_agent: tx.requester.shown_user_agent(),
        };
        outbox::notify(tx, account, &letter)?;
    }
    Ok(())
}

pub(crate) fn remember(tx: &mut Transaction, account: &Account) -> Result<()> {
    for key in keys(tx, account) {
        store::counters::renew(tx.db, &key, tx.now, tx.now + KNOWN_FOR)?;
    }
    Ok(())
}

pub(crate) fn switch(tx: &mut Transaction, account: &mut Account, on: bool) -> Result<()> {
    if account.login_notices == on {
        return Ok(());
    }
    account.login_notices = on;
    tx.save_account(account)?;
    let action = if on {
        Action::LoginNoticesOn
    } else {
        Action::LoginNoticesOff
    };
    audit::record(tx, account.id, action, "")
}

fn keys(tx: &Transaction, account: &Account) -> [String; 2] {
    let browser = format!("{} {}", account.did, browser(tx.requester));
    [
        tx.keys.vault.digest("known browser", &browser),
        key_of_place(tx.keys, tx.requester, account),
    ]
}

/// That of a counter, which is open if the account has logged in from there.
pub(crate) fn key_of_place(keys: &Keys, requester: &RequestContext, account: &Account) -> String {
    let place = format!("{} {}", account.did, place(requester));
    keys.vault.digest("known place", &place)
}

/// Without its version numbers, as an update makes no new browser.
fn browser(requester: &RequestContext) -> String {
    let agent = requester.shown_user_agent().unwrap_or_default();
    agent
        .chars()
        .filter(|letter| letter.is_alphabetic())
        .collect()
}

/// A /24 or a /48, within which providers move their customers about.
fn place(requester: &RequestContext) -> IpAddr {
    match requester.network() {
        IpAddr::V4(address) => Ipv4Addr::from_bits(address.to_bits() >> 8 << 8).into(),
        IpAddr::V6(address) => Ipv6Addr::from_bits(address.to_bits() >> 80 << 80).into(),
    }
}
