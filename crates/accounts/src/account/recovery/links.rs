//! A one-time link from the operator, for someone who has lost both phone and mailbox. With it they
//! choose a new address and password, so the operator learns neither.

use std::sync::Arc;
use std::time::Duration;

use pds_crypto::{Hasher, mail_token};
use pds_i18n::message;
use pds_mail::{Change, Letter};
use pds_store as store;
use pds_types::{DAY, Email, Password, Timestamp, paths};
use secrecy::{ExposeSecret, SecretString};

use crate::account::email::email_change::{self, Approver};
use crate::account::passwords;
use crate::credentials::ending::Ending;
use crate::credentials::password_rules::{self, OwnNames};
use crate::credentials::second_factors;
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::outbox;
use crate::{Account, Actor, Error, RequestContext, Result};

const LIFETIME: Duration = DAY;

pub struct RecoveryLink {
    pub url: SecretString,
    pub expires_at: Timestamp,
}

pub struct RecoveryLinks<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) hasher: &'a Hasher,
}

impl RecoveryLinks<'_> {
    /// Replaces any earlier one. The account's address is told, in case the operator has been fooled.
    pub async fn create(&self, admin: &RequestContext, account: &Account) -> Result<RecoveryLink> {
        let token = mail_token::long_token();
        let digest = self.digest(&token);
        self.context
            .transaction_on(admin, account, move |tx, account| {
                if account.status.is_restricted() {
                    return Err(Error::Inactive(account.status));
                }
                let expires_at = tx.now + LIFETIME;
                store::recovery_links::replace(tx.db, account.id, &digest, expires_at)?;
                audit::record(tx, account.id, Action::RecoveryLinkMade, "")?;
                let letter = Letter::Notice {
                    title: message!("action-recovery-link-made"),
                    text: message!("mail-recovery-link", handle = &account.shown_handle()),
                    page: paths::PASSWORD,
                    label: message!("password-change"),
                };
                outbox::notify(tx, &account, &letter)?;
                let (origin, token) = (&tx.config.public_url, token.expose_secret());
                let url = format!("{origin}{}?token={token}", paths::RECOVER).into();
                Ok(RecoveryLink { url, expires_at })
            })
            .await
    }

    pub async fn revoke(&self, admin: &RequestContext, account: &Account) -> Result<()> {
        self.context
            .transaction_on(admin, account, |tx, account| {
                if store::recovery_links::delete(tx.db, account.id)? {
                    audit::record(tx, account.id, Action::RecoveryLinkRevoked, "")?;
                }
                Ok(())
            })
            .await
    }

    pub async fn account_of(&self, token: &SecretString) -> Result<Account> {
        let (digest, now) = (self.digest(token), self.context.now());
        let account = self.context.store.read(move |db| {
            match store::recovery_links::owner(db, &digest, now)? {
                Some(id) => store::accounts::get(db, id),
                None => Ok(None),
            }
        });
        account.await?.ok_or(Error::InvalidUndoLink)
    }

    /// Ends every other way in, as the lost phone may hold any of them.
    pub async fn redeem(
        &self,
        requester: &RequestContext,
        token: &SecretString,
        email: Email,
        password: Password,
    ) -> Result<Account> {
        let config = &self.context.config;
        let account = self.account_of(token).await?;
        if account.email.as_ref() != Some(&email) {
            config.email_domains.check(&email)?;
        }
        let as_it_will_be = Account {
            email: Some(email.clone()),
            ..account.clone()
        };
        let password = password_rules::validate(config, password, OwnNames::of(&as_it_will_be))?;
        let hash = self.hasher.hash(password.into()).await?;
        // On the operator's word, so the lost mailbox gets no link that would undo it.
        let on_behalf = RequestContext {
            actor: Actor::Operator,
            ..requester.clone()
        };
        let digest = self.digest(token);
        self.context
            .transaction_on(&on_behalf, &account, move |tx, mut account| {
                if store::recovery_links::owner(tx.db, &digest, tx.now)? != Some(account.id) {
                    return Err(Error::InvalidUndoLink);
                }
                email_change::apply(tx, &mut account, email, Approver::Admin, None)?;
                second_factors::remove_all(tx, &mut account)?;
                let ending = Ending::OperatorReset {
                    keeps_app_passwords: false,
                };
                let (how, notice) = ("with a recovery link", Change::Password.into());
                passwords::restore_access(tx, &mut account, ending, &hash, how, notice)?;
                Ok(account)
            })
            .await
    }

    fn digest(&self, token: &SecretString) -> String {
        let token = mail_token::normalize(token.expose_secret());
        self.context.keys.vault.digest("recovery link", &token)
    }
}
