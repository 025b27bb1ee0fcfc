//! Following a "this was not me" link. `credentials::undo_links` makes them.

use std::sync::Arc;

use pds_crypto::Hasher;
use pds_mail::Letter;
use pds_store as store;
use pds_store::undo_links::UndoLink;
use pds_types::Password;
use secrecy::SecretString;

use super::{login_notices, names, recovery};
use crate::credentials::ending::Ending;
use crate::credentials::password_rules::{self, OwnNames};
use crate::credentials::recovery_codes::{self, FactorCode};
use crate::credentials::undo_links;
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::limits::{self, PASSWORD_RESETS};
use crate::foundation::outbox;
use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Origin, Result};

/// What a link would do.
pub struct UndoPreview {
    pub account: Account,
    pub link: UndoLink,
}

impl UndoPreview {
    pub fn needs_recovery_code(&self) -> bool {
        needs_recovery_code(&self.account, &self.link)
    }
}

/// The inbox alone must not open an account that a reset would not.
fn needs_recovery_code(account: &Account, link: &UndoLink) -> bool {
    account.passwordless && link.needs_recovery_code
}

pub struct Undo<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) hasher: &'a Hasher,
}

impl Undo<'_> {
    pub async fn preview(&self, token: &SecretString) -> Result<UndoPreview> {
        let digest = undo_links::digest(&self.context.keys, token);
        let now = self.context.now();
        let found = self.context.store.read(move |db| {
            let Some((_, link)) = store::undo_links::by_digest(db, &digest, now)? else {
                return Ok(None);
            };
            let account = store::accounts::get(db, link.account_id)?;
            Ok(account.map(|account| UndoPreview { account, link }))
        });
        found.await?.ok_or(Error::InvalidUndoLink)
    }

    /// Also ends every session, app password and passkey: whoever made the change may have any of them.
    pub async fn apply(
        &self,
        origin: &Origin,
        token: SecretString,
        recovery_code: Option<SecretString>,
        password: Password,
    ) -> Result<()> {
        let charges = [PASSWORD_RESETS.per(origin.network())];
        limits::charge_up_front(self.context, origin, charges).await?;

        let UndoPreview { account, link } = self.preview(&token).await?;
        let names = OwnNames {
            email: Some(&link.email),
            ..OwnNames::of(&account)
        };
        let password = password_rules::validate(&self.context.config, password, names)?;
        let recovery_code = FactorCode::look_up_if_given(
            self.context,
            self.hasher,
            origin,
            &account,
            recovery_code,
        )
        .await?;
        let hash = self.hasher.hash(password.into()).await?;
        self.context
            .transaction_on(origin, &account, move |tx, mut account| {
                let live = store::undo_links::by_digest(tx.db, &link.token_digest, tx.now)?;
                let (id, link) = live.ok_or(Error::InvalidUndoLink)?;
                if needs_recovery_code(&account, &link) {
                    recovery_codes::require(tx, &account, recovery_code)?;
                }
                // Later changes are undone with this one. An earlier link stays, and can undo more.
                store::undo_links::delete_from(tx.db, account.id, id)?;
                let ending = Ending::Undo {
                    removes_authenticator: link.removes_authenticator,
                };
                put_back(tx, &mut account, link)?;
                login_notices::switch(tx, &mut account, true)?;
                recovery::restore_access(tx, &mut account, ending, &hash, "with an undo link")
            })
            .await
    }
}

fn put_back(tx: &mut Transaction, account: &mut Account, link: UndoLink) -> Result<()> {
    if account.email.as_ref() != Some(&link.email) {
        outbox::notify(tx, account, &Letter::EmailChangeUndone)?;
    }
    let mut detail = "";
    if link.removes_authenticator {
        detail = "authenticator app removed";
    }
    account.email = Some(link.email.clone());
    account.email_confirmed_at = link.email_confirmed_at;
    account.email_factor = link.email_factor;
    tx.save_account(account)?;
    names::check_available(tx, link.email, account)?;
    audit::record(tx, account.id, Action::ChangeUndone, detail)
}
