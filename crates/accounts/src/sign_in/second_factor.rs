//! Asking for a second factor after the main password. If both kinds are on, either will do.

use std::sync::Arc;

use pds_crypto::Hasher;
use pds_store as store;
use pds_types::Purpose;
use secrecy::SecretString;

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

impl SecondFactorStep<'_> {
    /// Readies the code for the transaction. If one is needed and none was given, this mails one
    /// where that factor is on, and fails with `SecondFactorRequired`.
    pub async fn require(
        &self,
        requester: &RequestContext,
        password: &VerifiedPassword,
        typed: Option<SecretString>,
    ) -> Result<Option<FactorCode>> {
        if password.app_password.is_some() {
            return Ok(None);
        }
        let account = &password.account;
        if let Some(typed) = typed {
            let code = FactorCode::look_up(self.context, self.hasher, requester, account, typed);
            return Ok(Some(code.await?));
        }

        let id = account.id;
        let totp = self
            .context
            .store
            .read(move |db| store::totp::get(db, id))
            .await?;
        let has_authenticator = totp.is_some_and(|row| row.confirmed);
        if !has_authenticator && !account.email_factor {
            return Ok(None);
        }
        match self.challenge(requester, password.clone()).await {
            // Trouble with mail must not stop someone who has the other factor.
            Err(Error::RateLimited(_) | Error::MailFailed) if has_authenticator => {}
            other => other?,
        }
        Err(Error::SecondFactorRequired)
    }

    /// Checks that a code would let this login in, and mails one if that factor is on.
    async fn challenge(
        &self,
        requester: &RequestContext,
        password: VerifiedPassword,
    ) -> Result<()> {
        let mail = self
            .context
            .transaction(requester, move |tx| {
                let account = password.check_again(tx)?.account;
                if !account.email_factor {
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

/// Spends the code, if the account, now that it is locked, has a second factor.
pub(super) fn check(
    tx: &mut Transaction,
    account: &Account,
    code: Option<FactorCode>,
) -> Result<()> {
    let authenticator = authenticator::active(tx, account)?;
    if authenticator.is_none() && !account.email_factor {
        return Ok(());
    }
    let code = code.ok_or(Error::SecondFactorRequired)?;
    let guess = Guess::begin(tx, account, &code.typed)?;
    let mut is_right = false;
    if let Some(row) = &authenticator {
        is_right = authenticator::spend_code(tx, account, row, &code)?;
    }
    if !is_right && account.email_factor {
        is_right = mail_codes::try_redeem(tx, account, Purpose::SignIn, &code.typed)?.is_some();
    }
    guess.finish(tx, account, is_right)
}
