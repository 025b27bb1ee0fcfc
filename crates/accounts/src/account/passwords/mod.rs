//! Setting the main password, while signed in or to get back in.

pub mod passwordless;

use std::sync::Arc;
use std::time::Duration;

use pds_crypto::{Hasher, PasswordHash};
use pds_mail::{Change, Letter};
use pds_types::{DAY, Password};

use super::status::deletion_deadline;
use crate::credentials::ending::Ending;
use crate::credentials::main_password::{self, Reauthenticated};
use crate::credentials::password_rules::{self, OwnNames};
use crate::credentials::{known_addresses, mail_codes, undo_links};
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::limits::{self, PASSWORD_CHANGES, RESET_MAILS};
use crate::foundation::transaction::Transaction;
use crate::foundation::{outbox, single_use};
use crate::sessions::{last_use, revocation};
use crate::{Account, Caller, Result};

/// Without a bound, someone with the inbox could reset their way to any number of guesses at the
/// second factor.
const LIMITS_CLEARED_EVERY: Duration = DAY.saturating_mul(7);

pub struct Passwords<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) hasher: &'a Hasher,
}

impl Passwords<'_> {
    /// Checks a signed-in caller's main password. An account without one must have used a passkey
    /// in the last 15 minutes.
    pub async fn reauthenticate(
        &self,
        caller: &Caller,
        password: Password,
    ) -> Result<Reauthenticated> {
        if caller.account.passwordless {
            return Reauthenticated::by_recent_login(self.context, caller);
        }
        Reauthenticated::verify(self.context, self.hasher, caller, password).await
    }

    /// Ends every session but the caller's. It also turns the password on again.
    pub async fn change(&self, owner: &Reauthenticated, new: Password) -> Result<()> {
        let caller = owner.caller();
        let names = OwnNames::of(&caller.account);
        let new = password_rules::validate(&self.context.config, new, names)?;
        let charges = [caller.use_of(PASSWORD_CHANGES)];
        let receipt = limits::charge_up_front(self.context, &caller.requester, charges).await?;

        let hash = self.hasher.hash(new.into()).await;
        let hash = receipt
            .refund_if_busy(self.context, &caller.requester, hash)
            .await?;
        let keep = caller.session_id().map(str::to_owned);
        owner
            .transaction(self.context, move |tx, mut account| {
                // A change voids the reset code in the owner's inbox. If a thief made it, the owner
                // needs another.
                if let Some(email) = &account.email {
                    limits::refund(tx, &RESET_MAILS.per(email))?;
                }
                undo_links::announce(tx, &account, Change::Password)?;
                revocation::end_all(tx, &mut account, keep.as_deref())?;
                mail_codes::void_all(tx, &account)?;
                // Whoever knows the password has no need of one, and may not have asked for it.
                pds_store::recovery_links::delete(tx.db, account.id)?;
                set(tx, &mut account, &hash, "")
            })
            .await
    }
}

/// Sets the password for someone whom their inbox or an admin vouches for, and gives them back
/// whatever limits an intruder has used up.
pub(super) fn restore_access(
    tx: &mut Transaction,
    account: &mut Account,
    ending: Ending,
    hash: &PasswordHash,
    how: &str,
    notice: Letter,
) -> Result<()> {
    ending.apply(tx, account)?;
    set(tx, account, hash, how)?;
    outbox::notify(tx, account, &notice)?;
    if let Some(inbox) = &account.email {
        let name = format!("{} {inbox}", account.did);
        if single_use::is_first_use(tx, "fresh start", &name, tx.now + LIMITS_CLEARED_EVERY)? {
            limits::clear_for_owner(tx, account)?;
        }
    }
    last_use::note_login(tx, account.id)?;
    known_addresses::remember(tx, account)
}

/// `how` is for the audit.
fn set(tx: &mut Transaction, account: &mut Account, hash: &PasswordHash, how: &str) -> Result<()> {
    main_password::replace(tx, account, Some(hash))?;
    deletion_deadline::cancel(tx, account)?;
    audit::record(tx, account.id, Action::PasswordChanged, how)
}
