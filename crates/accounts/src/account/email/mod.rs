//! Confirming an account's email address, and approving a change of it.

pub(crate) mod email_change;
pub(crate) mod language;
pub(crate) mod login_notices;
pub(crate) mod required_confirmation;

use std::sync::Arc;

use pds_crypto::mail_token;
use pds_i18n::message;
use pds_types::{Email, Purpose, Scope};
use secrecy::{ExposeSecret, SecretString};

use self::email_change::Approver;
use super::handles::{names, pds_refusals};
use crate::credentials::mail_codes::AddressChange;
use crate::credentials::{email_factor, mail_codes};
use crate::foundation::context::Context;
use crate::foundation::limits::{self, Budget, EMAIL_CHANGES};
use crate::foundation::mail_sender::MailSender;
use crate::foundation::transaction::Transaction;
use crate::{Account, Caller, Error, Result};

pub struct EmailUpdate {
    /// May be left out when the token was asked for with the new address.
    pub email: Option<Email>,
    pub token: Option<SecretString>,
    /// Turns sign-in codes by email on or off.
    pub auth_factor: Option<bool>,
}

pub struct Emails<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) mail_sender: &'a MailSender,
}

impl Emails<'_> {
    /// Sends nothing if the address is confirmed.
    pub async fn request_confirmation(&self, caller: &Caller) -> Result<()> {
        if caller.account.email_confirmed() {
            return Ok(());
        }
        mail_codes::send_to(
            self.context,
            self.mail_sender,
            caller,
            Purpose::ConfirmEmail,
        )
        .await
    }

    pub async fn confirm(
        &self,
        caller: &Caller,
        code: SecretString,
        email: Option<Email>,
    ) -> Result<()> {
        caller
            .transaction(self.context, move |tx, mut account| {
                if email.is_some() && email != account.email {
                    return Err(Error::WrongEmail);
                }
                mail_codes::redeem(tx, &account, Purpose::ConfirmEmail, &code)?;
                email_change::confirm(tx, &mut account, "")
            })
            .await
    }

    /// Starts a change that the current address approves. Returns whether a code is needed, and so
    /// was sent. With `to`, the mail names that address and its link carries it.
    pub async fn request_update(&self, caller: &Caller, to: Option<Email>) -> Result<bool> {
        let budget = caller.budget();
        let mail = caller
            .transaction(self.context, move |tx, account| {
                if !account.email_confirmed() {
                    return Ok(None);
                }
                mail_codes::issue_and_claim(
                    tx,
                    &account,
                    budget,
                    Purpose::UpdateEmail,
                    to.map(AddressChange::ApprovedByOld),
                )
                .map(Some)
            })
            .await?;
        let Some(mail) = mail else { return Ok(false) };
        self.mail_sender.send(mail).await?;
        Ok(true)
    }

    /// Starts a change that the new address approves, for someone who has lost the old inbox.
    pub async fn request_update_to(&self, caller: &Caller, email: Email) -> Result<()> {
        caller.require_recent_login(self.context.now())?;
        self.charge_change(caller).await?;
        self.check_if_new(caller, Some(&email)).await?;
        let mail = caller
            .transaction(self.context, move |tx, account| {
                tx.config.email_domains.check(&email)?;
                names::check_available(tx, &email, &account)?;
                let budget = Budget::MainPassword;
                mail_codes::issue_and_claim(
                    tx,
                    &account,
                    budget,
                    Purpose::UpdateEmail,
                    Some(AddressChange::ApprovedByNew(email)),
                )
            })
            .await?;
        self.mail_sender.send(mail).await
    }

    /// Changes the address or, given the current one, switches sign-in codes on or off.
    /// The new address is left unconfirmed, as apps expect.
    pub async fn update(&self, caller: &Caller, update: EmailUpdate) -> Result<()> {
        self.carry_out(caller, update, false).await
    }

    /// The same, but a code that went to the new address also confirms that.
    pub async fn update_and_confirm_if_proved(
        &self,
        caller: &Caller,
        update: EmailUpdate,
    ) -> Result<()> {
        self.carry_out(caller, update, true).await
    }

    /// The account that the token of a mailed link is for. Spends nothing.
    pub async fn owner_of_link(
        &self,
        purpose: Purpose,
        token: SecretString,
    ) -> Result<Option<Account>> {
        // Guesses at a short code must be counted.
        if !mail_token::is_long(token.expose_secret()) {
            return Ok(None);
        }
        mail_codes::find_owner(self.context, purpose, &token).await
    }

    async fn carry_out(
        &self,
        caller: &Caller,
        update: EmailUpdate,
        confirms_if_proved: bool,
    ) -> Result<()> {
        self.charge_change(caller).await?;
        self.check_if_new(caller, update.email.as_ref()).await?;
        let budget = caller.budget();
        let main_password = caller.require(Scope::Access);
        let session = caller.session_id().map(str::to_owned);
        caller
            .transaction(self.context, move |tx, mut account| {
                let (email, approver) = redeem_update(tx, &account, update.email, update.token)?;
                let has_code = approver != Approver::Nobody;
                if let Some(on) = update.auth_factor
                    && account.email.as_ref() == Some(&email)
                {
                    main_password?;
                    return switch_factor(tx, &mut account, on, has_code);
                }

                if !has_code && account.email_confirmed() {
                    return Err(Error::CodeRequired);
                }
                // An app password may make only a change that the confirmed address has approved.
                if approver != Approver::OldAddress {
                    main_password?;
                }
                if !has_code {
                    // It mails a notice to an address that the caller chose.
                    limits::charge_mail(tx, &account, budget)?;
                }
                if update.auth_factor == Some(true) && !account.email_factor {
                    return Err(Error::invalid_request(
                        "Confirm the new address before turning on sign-in codes",
                    ));
                }
                email_change::apply(tx, &mut account, email, approver, session.as_deref())?;
                match confirms_if_proved && approver == Approver::NewAddress {
                    true => email_change::confirm(tx, &mut account, ""),
                    false => Ok(()),
                }
            })
            .await
    }

    async fn check_if_new(&self, caller: &Caller, email: Option<&Email>) -> Result<()> {
        match email.filter(|email| caller.account.email.as_ref() != Some(email)) {
            Some(email) => pds_refusals::check_email(self.context, &caller.requester, email).await,
            None => Ok(()),
        }
    }

    async fn charge_change(&self, caller: &Caller) -> Result<()> {
        let charges = [caller.use_of(EMAIL_CHANGES)];
        limits::charge_up_front(self.context, &caller.requester, charges)
            .await
            .map(drop)
    }
}

/// Spends the code, if one was given. Returns the address that is wanted, and who approved it.
fn redeem_update(
    tx: &mut Transaction,
    account: &Account,
    given: Option<Email>,
    code: Option<SecretString>,
) -> Result<(Email, Approver)> {
    let (wanted, approver) = match code {
        None => (None, Approver::Nobody),
        Some(code) => {
            let row = mail_codes::redeem(tx, account, Purpose::UpdateEmail, &code)?;
            match row.new_email {
                Some(proved) => (Some(proved), Approver::NewAddress),
                None => (row.wanted_email, Approver::OldAddress),
            }
        }
    };
    if given.is_some() && wanted.is_some() && given != wanted {
        return Err(Error::WrongEmail);
    }
    let email = given.or(wanted);
    let email = email.ok_or_else(|| Error::Refused(message!("error-email-required")))?;
    Ok((email, approver))
}

fn switch_factor(
    tx: &mut Transaction,
    account: &mut Account,
    on: bool,
    has_code: bool,
) -> Result<()> {
    if on {
        return email_factor::turn_on(tx, account);
    }
    if account.email_factor && !has_code {
        return Err(Error::CodeRequired);
    }
    email_factor::turn_off(tx, account)
}
