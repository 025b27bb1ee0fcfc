//! The "this was not me" link in the mail about a new email address or second factor.
//!
//! An intruder can make either change, and a password reset reverses neither. The link does: it puts the account back
//! as it was before that change, under a new password.

use std::time::Duration;

use pds_crypto::mail_token;
use pds_mail::{Letter, UndoOffer};
use pds_store::outbox::QueuedMail;
use pds_store::totp;
use pds_store::undo_links::{self, UndoLink};
use pds_types::{DAY, Password};
use secrecy::{ExposeSecret, SecretString};

use crate::credentials::password_rules::{self, OwnNames};
use crate::foundation::audit::Action;
use crate::foundation::limits::PASSWORD_RESETS;
use crate::foundation::transaction::Transaction;
use crate::{Account, Accounts, Error, Origin, Result};

const LINK_LIFE: Duration = DAY.saturating_mul(7);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Undoable {
    /// `approved` if it took a code from the old address.
    NewEmail {
        approved: bool,
    },
    NewEmailFactor,
    NewAuthenticator,
}

/// What a link would do.
pub struct UndoPreview {
    pub account: Account,
    pub link: UndoLink,
}

fn digest(service: &Accounts, token: &SecretString) -> String {
    service
        .keys
        .vault
        .digest("undo link", &mail_token::normalize(token.expose_secret()))
}

use_cases!(Undo, undo);

impl Undo<'_> {
    pub async fn preview(self, token: &SecretString) -> Result<UndoPreview> {
        let digest = digest(&self, token);
        let now = self.now();
        let found = self.store.read(move |db| {
            let Some((_, link)) = undo_links::by_digest(db, &digest, now)? else {
                return Ok(None);
            };
            Ok(pds_store::accounts::get(db, link.account_id)?
                .map(|account| UndoPreview { account, link }))
        });
        found.await?.ok_or(Error::InvalidUndoLink)
    }

    /// Also ends every session and app password: whoever made the change may have any of them.
    pub async fn apply(
        self,
        origin: &Origin,
        token: SecretString,
        password: Password,
    ) -> Result<()> {
        self.charge(origin, [PASSWORD_RESETS.per(origin.network())])
            .await?;
        let UndoPreview { account, link } = self.preview(&token).await?;
        let names = OwnNames {
            email: Some(&link.email),
            ..OwnNames::of(&account)
        };
        let password = password_rules::validate(&self.config, password, names)?;
        let hash = self.hasher.hash(password.into()).await?;
        self.transaction_on(origin, &account, move |tx, mut account| {
            let live = undo_links::by_digest(tx.db, &link.token_digest, tx.now)?;
            let (id, link) = live.ok_or(Error::InvalidUndoLink)?;
            // Later changes are undone with this one. An earlier link stays good, and can undo more.
            undo_links::delete_from(tx.db, account.id, id)?;
            tx.put_back(&mut account, link)?;
            tx.revoke_app_passwords(&account)?;
            tx.recover(&mut account, &hash, "with an undo link")
        })
        .await
    }
}

impl Transaction<'_, '_> {
    /// Tells the owner of a change, with a link that undoes it. `account` is as it was before the change.
    pub fn notify_with_undo(
        &mut self,
        account: &Account,
        change: Undoable,
        letter: impl FnOnce(Option<UndoOffer>) -> Letter,
    ) -> Result<()> {
        if change == Undoable::NewAuthenticator {
            undo_links::note_new_authenticator(self.db, account.id)?;
        }
        let Some(email) = &account.email else {
            return Ok(());
        };
        // During a hold the new address may be an intruder's, which must not get a way back in of its own.
        if undo_links::hold_on(self.db, account.id, self.now)?
            .is_some_and(|hold| hold.email != *email)
        {
            return self.notify(account, &letter(None));
        }
        let token = mail_token::long_token();
        let expires_at = self.now + LINK_LIFE;
        let link = UndoLink {
            account_id: account.id,
            token_digest: digest(self.service, &token),
            email: email.clone(),
            email_confirmed_at: account.email_confirmed_at,
            email_factor: account.email_factor,
            removes_authenticator: change == Undoable::NewAuthenticator,
            holds_account: change == Undoable::NewEmail { approved: false },
            expires_at,
        };
        undo_links::insert(self.db, &link)?;
        let mail = self.compose(
            account,
            email,
            &letter(Some(UndoOffer { token, expires_at })),
        )?;
        self.queue(&QueuedMail { expires_at, ..mail })
    }

    /// Guards what no link could undo. Until the old address has had time to object, a code that went to the new one
    /// does not show that the owner is asking.
    pub fn check_not_on_hold(&mut self, account: &Account) -> Result<()> {
        match undo_links::hold_on(self.db, account.id, self.now)? {
            Some(hold) if account.email.as_ref() != Some(&hold.email) => {
                Err(Error::OnHold(hold.expires_at))
            }
            _ => Ok(()),
        }
    }

    fn put_back(&mut self, account: &mut Account, link: UndoLink) -> Result<()> {
        if account.email.as_ref() != Some(&link.email) {
            self.notify(account, &Letter::EmailChangeUndone)?;
        }
        if link.removes_authenticator {
            totp::delete(self.db, account.id)?;
        }
        account.email = Some(link.email.clone());
        account.email_confirmed_at = link.email_confirmed_at;
        account.email_factor = link.email_factor;
        self.save_account(account)?;
        self.check_available(link.email, account)?;
        let detail = if link.removes_authenticator {
            "authenticator app removed"
        } else {
            ""
        };
        self.audit(account.id, Action::ChangeUndone, detail)
    }
}
