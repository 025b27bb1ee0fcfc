//! The limits on guessing passwords.
//!
//! They go by the name as it was typed and never look for its account, so they cannot show which
//! names exist or belong together.

use std::sync::Arc;

use crate::credentials::known_addresses;
use crate::foundation::context::Context;
use crate::foundation::limits::{
    self, Charge, LOGIN_FAILURES, LOGINS, LOGINS_DAILY, STRANGERS_FAILURES,
};
use crate::{Origin, Result};

/// What an attempt has been charged in case it fails.
pub(super) struct FailureCharges(Vec<Charge>);

pub(super) async fn charge(
    context: &Arc<Context>,
    origin: &Origin,
    name: String,
    is_app_password: bool,
) -> Result<FailureCharges> {
    if !origin.limited {
        return Ok(FailureCharges(Vec::new()));
    }
    context
        .transaction(origin, move |tx| {
            let network = tx.origin.network();
            // A bot that runs at the owner's address must not use up the owner's logins.
            let kind = if is_app_password {
                "app password"
            } else {
                "main password"
            };
            let attempts = format!("{network} {kind} {name}");
            limits::charge(tx, &LOGINS.per(&attempts))?;
            limits::charge(tx, &LOGINS_DAILY.per(&attempts))?;

            let mut failures = vec![LOGIN_FAILURES.per(network)];
            // An app password is too long to guess, so no attack need hold up a bot.
            if !is_app_password && !known_addresses::is_known(tx, &name)? {
                failures.push(STRANGERS_FAILURES.per(&name));
            }
            for failure in &failures {
                limits::charge(tx, failure)?;
            }
            Ok(FailureCharges(failures))
        })
        .await
}

pub(super) async fn refund(
    context: &Arc<Context>,
    origin: &Origin,
    FailureCharges(charges): FailureCharges,
) -> Result<()> {
    if charges.is_empty() {
        return Ok(());
    }
    context
        .transaction(origin, move |tx| {
            for charge in &charges {
                limits::refund(tx, charge)?;
            }
            Ok(())
        })
        .await
}
