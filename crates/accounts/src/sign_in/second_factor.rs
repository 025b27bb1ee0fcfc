//! Asking for a second factor after the main password. If both kinds are on, either will do.

use std::sync::Arc;

use pds_crypto::Hasher;
use pds_store as store;
use pds_types::Purpose;
use secrecy::SecretString;

use super::dormancy::Attempt;
use super::password::VerifiedPassword;
use crate::credentials::factor_guesses::Guess;
use crate::credentials::recovery_codes::FactorCode;
use crate::credentials::{authenticator, mail_codes};
use crate::foundation::context::Context;
use crate::foundation::limits::Budget;
use crate::foundation::mail_sender::MailSender;
use crate::foundation::transaction::Transaction;
use crate::{Account, Error, RequestContext, Result};

pub(crate) struct SecondFactorStep<'a> {
    pub context: &'a Arc<Context>,
    pub hasher: &'a Hasher,
    pub mail_sender: &'a MailSender,
}

/// What goes into the login's transaction.
pub(crate) enum SecondFactor {
    None,
    Code(FactorCode),
    /// The account is dormant, but its code could not be sent.
    Unmailable,
}

impl SecondFactorStep<'_> {
    /// Readies the code for the transaction. If one is needed and none was given, this mails one
    /// where that is the way, and fails with `SecondFactorRequired`.
    pub async fn require(
        &self,
        requester: &RequestContext,
        password: &VerifiedPassword,
        typed: Option<SecretString>,
    ) -> Result<SecondFactor> {
        if password.app_password.is_some() {
            return Ok(SecondFactor::None);
        }
        let Context {
            config,
            keys,
            store,
            ..
        } = self.context.as_ref();
        let account = &password.account;
        if let Some(typed) = typed {
            let code = FactorCode::look_up(self.context, self.hasher, requester, account, typed);
            return Ok(SecondFactor::Code(code.await?));
        }

        let (id, has_email_factor) = (account.id, account.email_factor);
        let attempt = Attempt::of(config, keys, requester, account, self.context.now());
        let state = store.read(move |db| {
            let has_authenticator = store::totp::active(db, id)?.is_some();
            let is_dormant = match attempt {
                Some(attempt) if !has_authenticator && !has_email_factor => {
                    attempt.needs_code(db)?
                }
                _ => false,
            };
            Ok((has_authenticator, is_dormant))
        });
        let (has_authenticator, is_dormant) = state.await?;
        if !has_authenticator && !has_email_factor && !is_dormant {
            return Ok(SecondFactor::None);
        }
        match self
            .challenge(requester, password.clone(), is_dormant)
            .await
        {
            // Trouble with mail must not stop someone who has the other factor.
            Err(Error::RateLimited(_) | Error::MailFailed) if has_authenticator => {}
            // Nor lock out someone who never chose one. A limit does, as a thief could reach it.
            Err(Error::MailFailed) if is_dormant => return Ok(SecondFactor::Unmailable),
            other => other?,
        }
        Err(Error::SecondFactorRequired)
    }

    /// Checks that a code would let this login in, and mails one if that is the way.
    async fn challenge(
        &self,
        requester: &RequestContext,
        password: VerifiedPassword,
        is_dormant: bool,
    ) -> Result<()> {
        let mail = self
            .context
            .transaction(requester, move |tx| {
                let account = password.check_again(tx)?.account;
                if !account.email_factor && !is_dormant {
                    return Ok(None);
                }
                mail_codes::issue_and_claim(tx, &account, Budget::SignIn, Purpose::SignIn, None)
                    .map(Some)
            })
            .await?;
        match mail {
            Some(mail) => self.mail_sender.send(mail).await,
            None => Ok(()),
        }
    }
}

/// Spends the code, if the account, now that it is locked, needs one. Returns a remark for the audit
/// log.
pub(super) fn check(
    tx: &mut Transaction,
    account: &Account,
    given: SecondFactor,
) -> Result<&'static str> {
    let authenticator = authenticator::active(tx, account)?;
    let has_a_factor = authenticator.is_some() || account.email_factor;
    let is_dormant = match Attempt::of(tx.config, tx.keys, tx.requester, account, tx.now) {
        Some(attempt) if !has_a_factor => attempt.needs_code(tx.db)?,
        _ => false,
    };
    let code = match given {
        _ if !has_a_factor && !is_dormant => return Ok(""),
        SecondFactor::Unmailable if is_dormant => {
            return Ok("dormant, and no code could be mailed");
        }
        SecondFactor::Code(code) => code,
        SecondFactor::None | SecondFactor::Unmailable => return Err(Error::SecondFactorRequired),
    };
    let guess = Guess::begin(tx, account, &code.typed)?;
    let mut is_right = false;
    if let Some(row) = &authenticator {
        is_right = authenticator::spend_code(tx, account, row, &code)?;
    }
    if !is_right && (account.email_factor || is_dormant) {
        is_right = mail_codes::try_redeem(tx, account, Purpose::SignIn, &code.typed)?.is_some();
    }
    guess.finish(tx, account, is_right)?;
    Ok(if is_dormant {
        "dormant, with a mailed code"
    } else {
        ""
    })
}
