//! The "this was not me" link in the mail about a new email address or second factor.
//!
//! An intruder can make either change, and a password reset reverses neither. The link does: it puts the account back
//! as it was before that change, under a new password.

use pds_crypto::mail_token;
use pds_mail::Letter;
use pds_store::totp;
use pds_store::undo_links::{self, UndoLink};
use pds_types::Password;
use secrecy::{ExposeSecret, SecretString};

use crate::credentials::password_rules::{self, OwnNames};
use crate::foundation::audit::Action;
use crate::foundation::limits::PASSWORD_RESETS;
use crate::foundation::transaction::Transaction;
use crate::{Account, Accounts, Error, Origin, Result};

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
