//! The pause on calls that a host forwards.
//!
//! A host cannot know that a session has ended. It goes on forwarding that session's calls, under a
//! service token that names no session. So for as long as an ended token could be alive, we take no
//! changes from the host.

use std::time::Duration;

use pds_types::{MINUTE, Timestamp};

use super::tokens::OAUTH_ACCESS_LIFETIME;
use crate::foundation::transaction::Transaction;
use crate::hosts::location::RepoLocation;
use crate::{Account, Config, Error, Result};

/// The life of the host's service token, and as much again for its clock.
const FORWARDING_DELAY: Duration = MINUTE.saturating_mul(2);

/// Whether the method changes nothing in the account, and so is answered during a pause.
pub(super) fn is_harmless(method: &str) -> bool {
    matches!(
        method,
        "com.atproto.server.getSession"
            | "com.atproto.server.listAppPasswords"
            | "com.atproto.admin.sendEmail"
    )
}

/// `None` if apps cannot call the account's host directly.
pub(super) fn longest_token_at_host(config: &Config, account: &Account) -> Option<Duration> {
    let longest = config.hosted_lifetimes.access.max(OAUTH_ACCESS_LIFETIME);
    RepoLocation::of(account)
        .is_public_host(config)
        .then_some(longest)
}

pub(super) fn pause(tx: &mut Transaction, account: &mut Account) -> Result<()> {
    let Some(longest_token) = longest_token_at_host(tx.config, account) else {
        return Ok(());
    };
    let until = tx.now + longest_token + FORWARDING_DELAY;
    account.forwarding_paused_until = account.forwarding_paused_until.max(Some(until));
    tx.save_account(account)
}

pub(super) fn check_not_paused(config: &Config, account: &Account, now: Timestamp) -> Result<()> {
    // A taken-down account must be able to move away, and that takes a mailed code in any case.
    if account.status.is_restricted() {
        return Ok(());
    }
    match account.forwarding_paused_until {
        Some(until) if now < until => Err(Error::ForwardingPaused {
            until,
            public_url: config.public_url.clone(),
        }),
        _ => Ok(()),
    }
}
