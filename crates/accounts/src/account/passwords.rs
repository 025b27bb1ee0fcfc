//! Changing the main password while signed in.

use std::sync::Arc;

use pds_crypto::{Hasher, PasswordHash};
use pds_mail::Letter;
use pds_types::Password;

use super::deletion_deadline;
use crate::credentials::mail_codes;
use crate::credentials::main_password::{self, Reauthenticated};
use crate::credentials::password_rules::{self, OwnNames};
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::limits::{self, PASSWORD_CHANGES, RESET_MAILS};
use crate::foundation::outbox;
use crate::foundation::transaction::Transaction;
use crate::sessions::revocation;
use crate::{Account, Caller, Result};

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
        limits::charge_up_front(self.context, &caller.origin, charges).await?;

        let hash = self.hasher.hash(new.into()).await?;
        let keep = caller.session_id().map(str::to_owned);
        owner
            .transaction(self.context, move |tx, mut account| {
                // A change voids the reset code in the owner's inbox. If a thief made it, the owner
                // needs another.
                if let Some(email) = &account.email {
                    limits::refund(tx, &RESET_MAILS.per(email))?;
                }
                revocation::end_all(tx, &mut account, keep.as_deref())?;
                mail_codes::void_all(tx, &account)?;
                set(tx, &mut account, &hash, "")
            })
            .await
    }
}

/// Tells the owner too. `how` is for the audit.
pub(super) fn set(
    tx: &mut Transaction,
    account: &mut Account,
    hash: &PasswordHash,
    how: &str,
) -> Result<()> {
    main_password::replace(tx, account, Some(hash))?;
    deletion_deadline::cancel(tx, account)?;
    outbox::notify(tx, account, &Letter::PasswordChanged)?;
    audit::record(tx, account.id, Action::PasswordChanged, how)
}
