//! Confirming and changing an account's email address.

use pds_mail::Letter;
use pds_store::accounts;
use pds_types::{Email, Purpose, Scope};
use secrecy::SecretString;

use crate::audit::Action;
use crate::work::Work;
use crate::{Account, Caller, Error, Result};

pub struct EmailUpdate {
    /// May be left out when the token was sent to the new address.
    pub email: Option<Email>,
    pub token: Option<SecretString>,
    /// Turns sign-in codes by email on or off.
    pub auth_factor: Option<bool>,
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

    pub async fn confirm(self, caller: &Caller, token: SecretString, email: Option<Email>) -> Result<()> {
        self.transact_as(caller, move |work, mut account| {
            if email.is_some() && email != account.email {
                return Err(Error::WrongEmail);
            }
            work.redeem(&account, Purpose::ConfirmEmail, &token)?;
            account.email_confirmed_at = Some(work.now);
            work.save(&account)?;
            work.audit(account.id, Action::EmailConfirmed, "")
        })
        .await
    }

    /// Starts a change that the current address approves. Returns whether a code is needed, and so was sent.
    pub async fn request_update(self, caller: &Caller) -> Result<bool> {
        let issue = |work: &mut Work, account: Account| {
            account
                .email_confirmed()
                .then(|| work.issue_for_owner(&account, Purpose::UpdateEmail, None))
                .transpose()
        };
        let Some(mail) = self.transact_as(caller, issue).await? else { return Ok(false) };
        self.outbox().attempt(mail).await.map(|()| true)
    }

    /// Starts a change that the new address approves, for someone who has lost the old inbox.
    pub async fn request_update_to(self, caller: &Caller, email: Email) -> Result<()> {
        caller.require_fresh_login(self.now())?;
        let issue = move |work: &mut Work, account: Account| {
            if accounts::holder(work.tx, &email.clone().into())?.is_some_and(|holder| holder.id != account.id)
            {
                return Err(Error::EmailNotAvailable);
            }
            work.issue_for_owner(&account, Purpose::UpdateEmail, Some(email))
        };
        let mail = self.transact_as(caller, issue).await?;
        self.outbox().attempt(mail).await
    }

    pub async fn update(self, caller: &Caller, update: EmailUpdate) -> Result<()> {
        let EmailUpdate { email, token, auth_factor } = update;
        let has_main_password = caller.require(Scope::Access).is_ok();
        let main_password = move || if has_main_password { Ok(()) } else { Err(Error::BadScope) };
        self.transact_as(caller, move |work, mut account| {
            let redeemed =
                token.map(|token| work.redeem(&account, Purpose::UpdateEmail, &token)).transpose()?;
            let (has_code, proved) = (redeemed.is_some(), redeemed.and_then(|row| row.new_email));
            if proved.is_some() && email.is_some() && email != proved {
                return Err(Error::WrongEmail);
            }
            let email =
                proved.clone().or(email).ok_or_else(|| Error::invalid_request("email is required"))?;

            if let Some(on) = auth_factor.filter(|_| account.email.as_ref() == Some(&email)) {
                main_password()?;
                if account.email_factor && !on && !has_code {
                    return Err(Error::CodeRequired);
                }
                return work.set_email_factor(&mut account, on);
            }
            if !has_code && account.email_confirmed() {
                return Err(Error::CodeRequired);
            }
            // A change that the confirmed current address approved is the one that an app password may make.
            if !has_code || proved.is_some() {
                main_password()?;
            }
            if !has_code {
                // It mails a notice to an address that the caller chose.
                work.charge_mail(&account)?;
            }
            if auth_factor == Some(true) && !account.email_factor {
                return Err(Error::invalid_request(
                    "Confirm the new address before turning on sign-in codes",
                ));
            }
            work.set_email(&mut account, email)
        })
        .await
    }
}

impl Work<'_, '_> {
    /// Leaves the new address unconfirmed, voids every mailed token, and tells the old address.
    pub fn set_email(&mut self, account: &mut Account, email: Email) -> Result<()> {
        if account.email.as_ref() == Some(&email) {
            return Ok(());
        }
        self.void_all_tokens(account)?;
        // Sign-in codes must never go to an unconfirmed address.
        let factor_turned_off = std::mem::take(&mut account.email_factor);
        self.notify(account, &Letter::EmailChanged { to: email.clone(), factor_turned_off })?;
        account.email = Some(email);
        account.email_confirmed_at = None;
        self.save(account)?;
        self.audit(
            account.id,
            Action::EmailChanged,
            if factor_turned_off { "codes by email turned off" } else { "" },
        )
    }
}
