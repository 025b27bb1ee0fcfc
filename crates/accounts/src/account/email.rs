//! Confirming and changing an account's email address.

use pds_mail::Letter;
use pds_store::undo_links;
use pds_types::{Email, Purpose, Scope};
use secrecy::SecretString;

use crate::credentials::undo_links::Undoable;
use crate::foundation::audit::Action;
use crate::foundation::limits::{Budget, EMAIL_CHANGES};
use crate::foundation::transaction::Transaction;
use crate::{Account, Caller, Error, Result};

pub struct EmailUpdate {
    /// May be left out when the token was sent to the new address.
    pub email: Option<Email>,
    pub token: Option<SecretString>,
    /// Turns sign-in codes by email on or off.
    pub auth_factor: Option<bool>,
}

/// Who vouches for a change of address, besides the caller.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Approver {
    OldAddress,
    Admin,
    Nobody,
}

use_cases!(Emails, email);

impl Emails<'_> {
    /// Sends nothing if the address is confirmed.
    pub async fn request_confirmation(self, caller: &Caller) -> Result<()> {
        if caller.account.email_confirmed() {
            return Ok(());
        }
        self.mail_code(caller, Purpose::ConfirmEmail).await
    }

    pub async fn confirm(
        self,
        caller: &Caller,
        token: SecretString,
        email: Option<Email>,
    ) -> Result<()> {
        self.transaction_as(caller, move |tx, mut account| {
            if email.is_some() && email != account.email {
                return Err(Error::WrongEmail);
            }
            tx.redeem(&account, Purpose::ConfirmEmail, &token)?;
            account.email_confirmed_at = Some(tx.now);
            tx.save_account(&account)?;
            tx.audit(account.id, Action::EmailConfirmed, "")
        })
        .await
    }

    /// Starts a change that the current address approves. Returns whether a code is needed, and so was sent.
    pub async fn request_update(self, caller: &Caller) -> Result<bool> {
        let budget = caller.budget();
        let issue = move |tx: &mut Transaction, account: Account| {
            account
                .email_confirmed()
                .then(|| tx.issue_for_owner(&account, budget, Purpose::UpdateEmail, None))
                .transpose()
        };
        let Some(mail) = self.transaction_as(caller, issue).await? else {
            return Ok(false);
        };
        self.mail_sender.send(mail).await.map(|()| true)
    }

    /// Starts a change that the new address approves, for someone who has lost the old inbox.
    pub async fn request_update_to(self, caller: &Caller, email: Email) -> Result<()> {
        caller.require_recent_login(self.now())?;
        self.charge(&caller.origin, [EMAIL_CHANGES.of_caller(caller)])
            .await?;
        let issue = move |tx: &mut Transaction, account: Account| {
            tx.check_available(email.clone(), &account)?;
            tx.issue_for_owner(
                &account,
                Budget::MainPassword,
                Purpose::UpdateEmail,
                Some(email),
            )
        };
        let mail = self.transaction_as(caller, issue).await?;
        self.mail_sender.send(mail).await
    }

    pub async fn update(self, caller: &Caller, update: EmailUpdate) -> Result<()> {
        self.charge(&caller.origin, [EMAIL_CHANGES.of_caller(caller)])
            .await?;
        let EmailUpdate {
            email,
            token,
            auth_factor,
        } = update;
        let budget = caller.budget();
        let has_main_password = caller.require(Scope::Access).is_ok();
        let main_password = move || {
            if has_main_password {
                Ok(())
            } else {
                Err(Error::BadScope)
            }
        };
        self.transaction_as(caller, move |tx, mut account| {
            let redeemed = token
                .map(|token| tx.redeem(&account, Purpose::UpdateEmail, &token))
                .transpose()?;
            let (has_code, proved) = (redeemed.is_some(), redeemed.and_then(|row| row.new_email));
            if proved.is_some() && email.is_some() && email != proved {
                return Err(Error::WrongEmail);
            }
            let email = proved
                .clone()
                .or(email)
                .ok_or_else(|| Error::invalid_request("email is required"))?;

            if let Some(on) = auth_factor.filter(|_| account.email.as_ref() == Some(&email)) {
                main_password()?;
                if account.email_factor && !on && !has_code {
                    return Err(Error::CodeRequired);
                }
                return tx.set_email_factor(&mut account, on);
            }
            if !has_code && account.email_confirmed() {
                return Err(Error::CodeRequired);
            }
            // A change that the confirmed current address approved is the one that an app password may make.
            let approved = has_code && proved.is_none();
            if !approved {
                main_password()?;
            }
            if !has_code {
                // It mails a notice to an address that the caller chose.
                tx.charge_mail(&account, budget)?;
            }
            if auth_factor == Some(true) && !account.email_factor {
                return Err(Error::invalid_request(
                    "Confirm the new address before turning on sign-in codes",
                ));
            }
            tx.set_email(
                &mut account,
                email,
                if approved {
                    Approver::OldAddress
                } else {
                    Approver::Nobody
                },
            )
        })
        .await
    }
}

impl Transaction<'_, '_> {
    /// Leaves the new address unconfirmed, voids every mailed token, and tells the old address.
    pub fn set_email(
        &mut self,
        account: &mut Account,
        email: Email,
        approver: Approver,
    ) -> Result<()> {
        // The admin has the last word on whose account it is: any earlier address may have been an intruder's.
        if approver == Approver::Admin {
            undo_links::delete_all(self.db, account.id)?;
        }
        if account.email.as_ref() == Some(&email) {
            return Ok(());
        }
        self.void_all_tokens(account)?;
        // Sign-in codes must never go to an unconfirmed address.
        let factor_turned_off = account.email_factor;
        let letter = |undo| Letter::EmailChanged {
            to: email.clone(),
            factor_turned_off,
            undo,
        };
        if approver == Approver::Admin {
            self.notify(account, &letter(None))?;
        } else {
            let change = Undoable::NewEmail {
                approved: approver == Approver::OldAddress,
            };
            let undo = crate::credentials::undo_links::offer(self, account, change)?;
            self.notify(account, &letter(undo))?;
        }
        account.email = Some(email.clone());
        account.email_confirmed_at = None;
        account.email_factor = false;
        self.save_account(account)?;
        self.check_available(email, account)?;
        self.audit(
            account.id,
            Action::EmailChanged,
            if factor_turned_off {
                "codes by email turned off"
            } else {
                ""
            },
        )
    }
}
