//! Mailed codes: one row for each account and purpose, redeemed once by its short code or its long
//! token.

use std::sync::Arc;

use pds_crypto::{mail_token, secrets_match};
use pds_mail::Letter;
use pds_store as store;
use pds_store::email_tokens::EmailToken;
use pds_store::outbox::QueuedMail;
use pds_types::{Email, Purpose, Timestamp};
use secrecy::{ExposeSecret, SecretString};

use super::undo_links;
use crate::foundation::context::Context;
use crate::foundation::limits::{self, Budget};
use crate::foundation::mail_sender::MailSender;
use crate::foundation::outbox;
use crate::foundation::transaction::Transaction;
use crate::{Account, Caller, Error, Keys, Result};

const MAX_WRONG_GUESSES: i64 = 5;

/// The address that a code is to change to, and which of the two gets the code.
pub(crate) enum AddressChange {
    ApprovedByOld(Email),
    /// The code then proves that address.
    ApprovedByNew(Email),
}

/// Mails a code to the caller's address, and waits for the first attempt.
pub(crate) async fn send_to(
    context: &Arc<Context>,
    sender: &MailSender,
    caller: &Caller,
    purpose: Purpose,
) -> Result<()> {
    let budget = caller.budget();
    let mail = caller
        .transaction(context, move |tx, account| {
            issue_and_claim(tx, &account, budget, purpose, None)
        })
        .await?;
    sender.send(mail).await
}

/// Issues a code within the account's mail limits. The use case makes the first attempt to send it.
pub(crate) fn issue_and_claim(
    tx: &mut Transaction,
    account: &Account,
    budget: Budget,
    purpose: Purpose,
    change: Option<AddressChange>,
) -> Result<QueuedMail> {
    if matches!(purpose, Purpose::DeleteAccount | Purpose::PlcOperation) {
        undo_links::check_not_on_hold(tx, account)?;
    }
    limits::charge_mail(tx, account, budget)?;
    let mail = issue(tx, account, purpose, change)?;
    outbox::queue_claimed(tx, mail)
}

/// Replaces the account's code of this purpose, and returns the mail to queue.
pub(crate) fn issue(
    tx: &mut Transaction,
    account: &Account,
    purpose: Purpose,
    change: Option<AddressChange>,
) -> Result<QueuedMail> {
    let (wanted_email, new_email) = match change {
        Some(AddressChange::ApprovedByOld(email)) => (Some(email), None),
        Some(AddressChange::ApprovedByNew(email)) => (Some(email.clone()), Some(email)),
        None => (None, None),
    };
    void(tx, account, purpose)?;
    let code = mail_token::short_code();
    let token = mail_token::long_token();
    let row = EmailToken {
        account_id: account.id,
        purpose,
        token_digest: digest(tx.keys, purpose, &token),
        code_digest: digest(tx.keys, purpose, &code),
        expires_at: tx.now + purpose.token_lifetime(),
        code_expires_at: tx.now + Purpose::CODE_LIFETIME,
        wrong_guesses: 0,
        new_email,
        wanted_email: wanted_email.clone(),
    };
    store::email_tokens::insert(tx.db, &row)?;

    let to = row.new_email.as_ref().or(account.email.as_ref());
    let to = to.ok_or(Error::Inactive(account.status))?;
    let letter = Letter::Code {
        purpose,
        code,
        token,
        wanted_email,
        removes_passkeys: purpose == Purpose::ResetPassword
            && !store::passkeys::list(tx.db, account.id)?.is_empty(),
    };
    let mail = outbox::compose(tx, account, to, &letter)?;
    Ok(QueuedMail {
        purpose: Some(purpose),
        expires_at: row.expires_at,
        ..mail
    })
}

/// The account that a live code belongs to, for a caller who names none. Spends nothing.
pub(crate) async fn find_owner(
    context: &Context,
    purpose: Purpose,
    typed: &SecretString,
) -> Result<Option<Account>> {
    let digest = digest(&context.keys, purpose, typed);
    let now = context.now();
    let owner = context.store.read(
        move |db| match store::email_tokens::by_digest(db, &digest)? {
            Some(row) if is_redeemed_by(&row, &digest, now) => {
                store::accounts::get(db, row.account_id)
            }
            _ => Ok(None),
        },
    );
    Ok(owner.await?)
}

/// Spends the code; if the use case then refuses, the rollback restores it. A wrong guess is
/// counted and committed, so call this before changing anything else.
pub(crate) fn redeem(
    tx: &mut Transaction,
    account: &Account,
    purpose: Purpose,
    typed: &SecretString,
) -> Result<EmailToken> {
    if let Some(row) = try_redeem(tx, account, purpose, typed)? {
        return Ok(row);
    }
    if purpose == Purpose::ConfirmEmail && mail_token::is_long(typed.expose_secret()) {
        return tx.commit_and_refuse(Error::InvalidConfirmationToken);
    }
    tx.commit_and_refuse(Error::InvalidCode)
}

/// For a code that `find_owner` has accepted, under the account's lock. Spends nothing.
pub(crate) fn check(
    tx: &mut Transaction,
    account: &Account,
    purpose: Purpose,
    typed: &SecretString,
) -> Result<()> {
    let digest = digest(tx.keys, purpose, typed);
    match store::email_tokens::get(tx.db, account.id, purpose)? {
        Some(row) if is_redeemed_by(&row, &digest, tx.now) => Ok(()),
        _ => Err(Error::InvalidCode),
    }
}

/// Spends nothing, but counts a wrong guess.
pub(crate) fn check_guess(
    tx: &mut Transaction,
    account: &Account,
    purpose: Purpose,
    typed: &SecretString,
) -> Result<()> {
    match check(tx, account, purpose, typed) {
        Err(Error::InvalidCode) => {
            store::email_tokens::count_wrong_guess(tx.db, account.id, purpose)?;
            tx.commit_and_refuse(Error::InvalidCode)
        }
        other => other,
    }
}

/// Spends the code, or counts a wrong guess.
pub(crate) fn try_redeem(
    tx: &mut Transaction,
    account: &Account,
    purpose: Purpose,
    typed: &SecretString,
) -> Result<Option<EmailToken>> {
    let digest = digest(tx.keys, purpose, typed);
    let row = store::email_tokens::get(tx.db, account.id, purpose)?
        .filter(|row| is_redeemed_by(row, &digest, tx.now));
    match row {
        Some(_) => void(tx, account, purpose)?,
        None => store::email_tokens::count_wrong_guess(tx.db, account.id, purpose)?,
    }
    Ok(row)
}

pub(crate) fn void_all(tx: &mut Transaction, account: &Account) -> Result<()> {
    for &purpose in Purpose::ALL {
        void(tx, account, purpose)?;
    }
    Ok(())
}

/// Also stops the retries of its mail.
fn void(tx: &mut Transaction, account: &Account, purpose: Purpose) -> Result<()> {
    store::email_tokens::delete(tx.db, account.id, purpose)?;
    Ok(store::outbox::delete_for_token(tx.db, account.id, purpose)?)
}

fn is_redeemed_by(row: &EmailToken, digest: &str, now: Timestamp) -> bool {
    let token_stands = now < row.expires_at;
    let code_stands = now < row.code_expires_at && row.wrong_guesses < MAX_WRONG_GUESSES;
    (secrets_match(digest, &row.token_digest) && token_stands)
        || (secrets_match(digest, &row.code_digest) && code_stands)
}

fn digest(keys: &Keys, purpose: Purpose, typed: &SecretString) -> String {
    mail_token::digest(&keys.vault, purpose, typed.expose_secret())
}
