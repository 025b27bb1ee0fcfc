//! The limits on guessing passwords.
//!
//! They go by the name as it was typed and never look for its account, so they cannot show which names exist or
//! belong together.

use std::time::Duration;

use pds_store::counters;
use pds_types::DAY;

use crate::foundation::limits::{Charge, LOGIN_FAILURES, LOGINS, LOGINS_DAILY, STRANGERS_FAILURES};
use crate::foundation::transaction::Transaction;
use crate::{Account, Accounts, Origin, Result};

const ADDRESS_KNOWN_FOR: Duration = DAY.saturating_mul(90);

/// What an attempt has been charged in case it fails.
pub(crate) struct FailureCharges(Vec<Charge>);

impl Accounts {
    pub(crate) async fn charge_login(
        &self,
        origin: &Origin,
        name: String,
        is_app_password: bool,
    ) -> Result<FailureCharges> {
        if !origin.limited {
            return Ok(FailureCharges(Vec::new()));
        }
        self.transaction(origin, move |tx| {
            let network = tx.origin.network();
            // A bot that runs at the owner's address must not use up the owner's logins.
            let kind = if is_app_password {
                "app password"
            } else {
                "main password"
            };
            let attempts = format!("{network} {kind} {name}");
            tx.charge(&LOGINS.per(&attempts))?;
            tx.charge(&LOGINS_DAILY.per(&attempts))?;

            let mut failures = vec![LOGIN_FAILURES.per(network)];
            let known_address = tx.known_address_key(&name);
            // An app password is too long to guess, so no attack need hold up a bot.
            if !is_app_password && !counters::is_open(tx.db, &known_address, tx.now)? {
                failures.push(STRANGERS_FAILURES.per(&name));
            }
            for failure in &failures {
                tx.charge(failure)?;
            }
            Ok(FailureCharges(failures))
        })
        .await
    }

    pub(crate) async fn refund_login(
        &self,
        origin: &Origin,
        FailureCharges(charges): FailureCharges,
    ) -> Result<()> {
        if charges.is_empty() {
            return Ok(());
        }
        self.transaction(origin, move |tx| {
            charges.iter().try_for_each(|charge| tx.refund(charge))
        })
        .await
    }
}

impl Transaction<'_, '_> {
    /// Notes that the owner is at this address, so that guesses from elsewhere do not slow them here.
    pub fn remember_address(&mut self, account: &Account) -> Result<()> {
        if !self.origin.limited {
            return Ok(());
        }
        let handle = account.handle.as_ref().map(|handle| handle.as_str());
        let email = account.email.as_ref().map(|email| email.as_str());
        for name in [Some(account.did.as_str()), handle, email]
            .into_iter()
            .flatten()
        {
            let known_address = self.known_address_key(name);
            counters::renew(
                self.db,
                &known_address,
                self.now,
                self.now + ADDRESS_KNOWN_FOR,
            )?;
        }
        Ok(())
    }

    fn known_address_key(&self, name: &str) -> String {
        self.service.keys.vault.digest(
            "known address",
            &format!("{} {name}", self.origin.network()),
        )
    }
}
