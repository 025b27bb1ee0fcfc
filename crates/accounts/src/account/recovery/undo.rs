//! Following a "this was not me" link. `credentials::undo_links` makes them.

use std::sync::Arc;

use pds_crypto::Hasher;
use pds_store as store;
use pds_types::Password;
use secrecy::SecretString;

use super::rollback::{Rollback, Undone};
use crate::account::handles::handle_sync;
use crate::credentials::password_rules;
use crate::credentials::recovery_codes::FactorCode;
use crate::credentials::undo_links;
use crate::foundation::context::Context;
use crate::foundation::limits::{self, PASSWORD_RESETS};
use crate::{Error, RequestContext, Result};

pub struct Undo<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) hasher: &'a Hasher,
}

impl Undo<'_> {
    pub async fn preview(&self, token: &SecretString) -> Result<Rollback> {
        let digest = undo_links::digest(&self.context.keys, token);
        let now = self.context.now();
        let plan = self.context.store.read_many(move |db| {
            let Some(link) = store::undo_links::by_digest(db, &digest, now)? else {
                return Ok(None);
            };
            match store::accounts::get(db, link.account_id)? {
                Some(account) => Rollback::plan(db, account, &link.email, now),
                None => Ok(None),
            }
        });
        plan.await?.ok_or(Error::InvalidUndoLink)
    }

    pub async fn apply(
        &self,
        requester: &RequestContext,
        token: SecretString,
        recovery_code: Option<SecretString>,
        password: Password,
    ) -> Result<Undone> {
        let charges = PASSWORD_RESETS.per_address(requester);
        let receipt = limits::charge_up_front(self.context, requester, charges).await?;

        let preview = self.preview(&token).await?;
        let password = password_rules::validate(&self.context.config, password, preview.names())?;
        let account = &preview.account;
        let code = FactorCode::look_up_in_history(
            self.context,
            self.hasher,
            requester,
            account,
            recovery_code,
        )
        .await;
        let code = receipt
            .refund_if_busy(self.context, requester, code)
            .await?;
        let hash = self.hasher.hash(password.into()).await;
        let hash = receipt
            .refund_if_busy(self.context, requester, hash)
            .await?;
        let undone = self
            .context
            .transaction_on(requester, account, move |tx, account| {
                let digest = undo_links::digest(tx.keys, &token);
                let link = store::undo_links::by_digest(tx.db, &digest, tx.now)?;
                let link = link.ok_or(Error::InvalidUndoLink)?;
                let plan = Rollback::plan(tx.db, account, &link.email, tx.now)?;
                let plan = plan.ok_or(Error::InvalidUndoLink)?;
                plan.apply(tx, code, &hash, "with an undo link")
            })
            .await?;
        handle_sync::run_for(self.context, account).await;
        Ok(undone)
    }
}
