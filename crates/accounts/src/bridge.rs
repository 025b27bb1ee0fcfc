//! The earlier calls, for the folders that do not use the functions of the lower ones yet.

#![allow(dead_code, unused_imports)]

use std::ops::Deref;
use std::sync::Arc;

use pds_mail::Letter;
use pds_store::accounts::AccountId;
use pds_store::outbox::QueuedMail;
use pds_store::sessions;
use pds_types::{DAY, Did, Email, Purpose, Scope, Timestamp};
use secrecy::SecretString;

use crate::foundation::audit::Action;
use crate::foundation::context::Context;
use crate::foundation::limits::{self, Budget, Charge, Limit};
use crate::foundation::transaction::Transaction;
use crate::sessions::bearer::SessionTokens;
use crate::sessions::lifetime::SessionRights;
use crate::{Account, Accounts, Caller, Error, Origin, Result};

impl Transaction<'_, '_> {
    pub fn audit(
        &mut self,
        account: impl Into<Option<AccountId>>,
        action: Action,
        detail: &str,
    ) -> Result<()> {
        crate::foundation::audit::record(self, account, action, detail)
    }

    pub fn charge(&mut self, charge: &Charge) -> Result<u32> {
        crate::foundation::limits::charge(self, charge)
    }

    pub fn refund(&mut self, charge: &Charge) -> Result<()> {
        crate::foundation::limits::refund(self, charge)
    }

    pub fn notify(&mut self, account: &Account, letter: &Letter) -> Result<()> {
        crate::foundation::outbox::notify(self, account, letter)
    }

    pub fn compose(
        &mut self,
        account: &Account,
        to: &Email,
        letter: &Letter,
    ) -> Result<QueuedMail> {
        crate::foundation::outbox::compose(self, account, to, letter)
    }

    pub fn queue(&mut self, mail: &QueuedMail) -> Result<()> {
        crate::foundation::outbox::queue(self, mail)
    }

    pub fn queue_claimed(&mut self, mail: QueuedMail) -> Result<QueuedMail> {
        crate::foundation::outbox::queue_claimed(self, mail)
    }

    pub fn give_fresh_start(&mut self, account: &Account) -> Result<()> {
        let Some(inbox) = &account.email else {
            return Ok(());
        };
        let name = format!("{} {inbox}", account.did);
        if self.is_first_use("fresh start", &name, self.now + 7 * DAY)? {
            limits::clear_for_owner(self, account)?;
        }
        Ok(())
    }
}

impl Limit {
    pub(crate) fn of_caller(self, caller: &Caller) -> Charge {
        self.of(&caller.account, caller.budget())
    }
}

impl Deref for Accounts {
    type Target = Arc<Context>;

    fn deref(&self) -> &Arc<Context> {
        &self.context
    }
}

impl Accounts {
    pub(crate) async fn charge<const N: usize>(
        &self,
        origin: &Origin,
        charges: [Charge; N],
    ) -> Result<()> {
        limits::charge_up_front(self, origin, charges).await
    }
}

impl Transaction<'_, '_> {
    pub fn is_first_use(&mut self, kind: &str, value: &str, until: Timestamp) -> Result<bool> {
        crate::foundation::single_use::is_first_use(self, kind, value, until)
    }

    pub fn open_bearer_session(
        &mut self,
        account: Account,
        rights: SessionRights,
    ) -> Result<SessionTokens> {
        crate::sessions::bearer::start(self, account, rights)
    }

    pub fn end_sessions(&mut self, account: &mut Account, keep: Option<&str>) -> Result<usize> {
        crate::sessions::revocation::end_all(self, account, keep)
    }
}

impl SessionRights {
    pub fn of(scope: Scope) -> Self {
        Self {
            scope,
            ..Self::FULL
        }
    }
}

impl Accounts {
    pub(crate) async fn transaction_as<T: Send + 'static>(
        &self,
        caller: &Caller,
        steps: impl FnOnce(&mut Transaction, Account) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        caller.transaction(self, steps).await
    }
}

impl Transaction<'_, '_> {
    pub fn revoke_app_passwords(&mut self, account: &Account) -> Result<usize> {
        crate::credentials::app_passwords::revoke_all(self, account)
    }

    pub fn charge_mail(&mut self, account: &Account, budget: Budget) -> Result<()> {
        crate::foundation::limits::charge_mail(self, account, budget)
    }

    pub fn issue_for_owner(
        &mut self,
        account: &Account,
        budget: Budget,
        purpose: Purpose,
        new_email: Option<Email>,
    ) -> Result<QueuedMail> {
        crate::credentials::mail_codes::issue_and_claim(self, account, budget, purpose, new_email)
    }

    pub fn issue(
        &mut self,
        account: &Account,
        purpose: Purpose,
        new_email: Option<Email>,
    ) -> Result<QueuedMail> {
        crate::credentials::mail_codes::issue(self, account, purpose, new_email)
    }

    pub fn redeem(
        &mut self,
        account: &Account,
        purpose: Purpose,
        typed: &SecretString,
    ) -> Result<pds_store::email_tokens::EmailToken> {
        crate::credentials::mail_codes::redeem(self, account, purpose, typed)
    }

    pub fn void_all_tokens(&mut self, account: &Account) -> Result<()> {
        crate::credentials::mail_codes::void_all(self, account)
    }

    pub fn set_email_factor(&mut self, account: &mut Account, on: bool) -> Result<()> {
        match on {
            true => crate::credentials::email_factor::turn_on(self, account),
            false => crate::credentials::email_factor::turn_off(self, account),
        }
    }
}

impl Accounts {
    pub(crate) async fn mail_code(&self, caller: &Caller, purpose: Purpose) -> Result<()> {
        crate::credentials::mail_codes::send_to(self, &self.mail_sender, caller, purpose).await
    }

    pub(crate) async fn transaction_reauthenticated<T: Send + 'static>(
        &self,
        owner: &crate::credentials::main_password::Reauthenticated,
        steps: impl FnOnce(&mut Transaction, Account) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        owner.transaction(self, steps).await
    }
}
