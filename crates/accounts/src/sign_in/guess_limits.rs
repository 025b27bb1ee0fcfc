//! The limits on guessing passwords.
//!
//! They go by the name as it was typed and never look for its account, so they cannot show which
//! names exist or belong together.

use std::sync::Arc;

use crate::credentials::known_addresses;
use crate::foundation::context::Context;
use crate::foundation::limits::{
    self, Charge, LOGIN_FAILURES, LOGINS, LOGINS_DAILY, Receipt, STRANGERS_FAILURES,
};
use crate::{Error, RequestContext, Result};

#[derive(Default)]
pub(super) struct Attempt {
    /// Its owner has logged in from this address.
    pub is_from_known_address: bool,
    /// In case it fails.
    failures: Vec<Charge>,
    attempts: Vec<Charge>,
}

pub(super) async fn charge(
    context: &Arc<Context>,
    requester: &RequestContext,
    name: String,
    is_app_password: bool,
) -> Result<Attempt> {
    if !requester.limited {
        return Ok(Attempt::default());
    }
    context
        .transaction(requester, move |tx| {
            let network = tx.requester.network();
            // A bot that runs at the owner's address must not use up the owner's logins.
            let kind = if is_app_password {
                "app password"
            } else {
                "main password"
            };
            let subject = format!("{network} {kind} {name}");
            let attempts = vec![LOGINS.per(&subject), LOGINS_DAILY.per(&subject)];
            limits::charge_all(tx, &attempts)?;

            let is_from_known_address = known_addresses::is_known(tx, &name)?;
            // The neighbours' guesses do not count against an owner.
            let mut failures = match is_from_known_address {
                true => vec![LOGIN_FAILURES.per(network)],
                false => LOGIN_FAILURES.per_address(tx.requester),
            };
            // An app password is too long to guess, so no attack need hold up a bot.
            if !is_app_password && !is_from_known_address {
                failures.push(STRANGERS_FAILURES.per(&name));
            }
            limits::charge_all(tx, &failures)?;
            Ok(Attempt {
                is_from_known_address,
                failures,
                attempts,
            })
        })
        .await
}

impl Attempt {
    /// Gives back what the outcome shows was not owed.
    pub async fn settle<T>(
        self,
        context: &Arc<Context>,
        requester: &RequestContext,
        outcome: &Result<T>,
    ) -> Result<()> {
        let not_owed = match outcome {
            Err(Error::BadCredentials) => return Ok(()),
            Err(Error::Busy) => [self.attempts, self.failures].concat(),
            _ => self.failures,
        };
        Receipt(not_owed).refund(context, requester).await
    }
}
