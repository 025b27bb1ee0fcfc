//! Accounts that may use the console. Only the command line makes one.

use std::sync::Arc;

use pds_store as store;
use secrecy::SecretString;

use crate::credentials::authenticator;
use crate::credentials::second_factors::{SecondFactors, require_authenticator};
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::sessions::operator_proof;
use crate::{Account, Actor, Caller, Error, RequestContext, Result};

pub enum Admission {
    NotAnOperator,
    NeedsCode,
    /// With the context to act under, which names the operator in the audit log.
    Admitted(RequestContext),
}

pub struct Operators<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) second_factors: SecondFactors<'a>,
}

impl Operators<'_> {
    /// Its authenticator app must be on already, or a thief of its password could add their own.
    pub async fn add(&self, account: &Account) -> Result<()> {
        self.context
            .transaction_on(&RequestContext::OPERATOR, account, |tx, account| {
                if authenticator::active(tx, &account)?.is_none() {
                    return Err(Error::InvalidRequest(format!(
                        "An operator needs an authenticator app; set one up at {}{} first",
                        tx.config.public_url,
                        pds_types::paths::TWO_FACTOR
                    )));
                }
                if store::operators::all(tx.db)?.contains(&account.id) {
                    return Ok(());
                }
                store::operators::insert(tx.db, account.id)?;
                for passkey in store::passkeys::list(tx.db, account.id)? {
                    store::operators::trust(tx.db, &passkey.id)?;
                }
                audit::record(tx, account.id, Action::OperatorAdded, "")
            })
            .await
    }

    pub async fn remove(&self, account: &Account) -> Result<()> {
        self.context
            .transaction_on(&RequestContext::OPERATOR, account, |tx, account| {
                if store::operators::delete(tx.db, account.id)? {
                    audit::record(tx, account.id, Action::OperatorRemoved, "")?;
                }
                Ok(())
            })
            .await
    }

    pub async fn list(&self) -> Result<Vec<Account>> {
        let operators = self.context.store.read(|db| {
            let ids = store::operators::all(db)?.into_iter();
            ids.filter_map(|id| store::accounts::get(db, id).transpose())
                .collect()
        });
        Ok(operators.await?)
    }

    pub async fn includes(&self, account: &Account) -> Result<bool> {
        let all = self.context.store.read(store::operators::all).await?;
        Ok(all.contains(&account.id))
    }

    pub async fn admit(&self, caller: &Caller) -> Result<Admission> {
        let store = &self.context.store;
        if !self.includes(&caller.account).await? {
            return Ok(Admission::NotAnOperator);
        }
        let session = caller.session_id().unwrap_or_default();
        let proved_until = store
            .read_by(session, store::operators::proved_until)
            .await?;
        if proved_until.is_none_or(|end| end <= self.context.now()) {
            return Ok(Admission::NeedsCode);
        }
        Ok(Admission::Admitted(RequestContext {
            actor: Actor::Operator,
            operator: Some(caller.did().clone()),
            ..caller.requester.clone()
        }))
    }

    /// `code` is from the authenticator app, or a recovery code. One from the inbox will not do, as
    /// whoever has that can also set the password.
    pub async fn prove(&self, caller: &Caller, code: SecretString) -> Result<()> {
        let code = self.second_factors.look_up(caller, code).await?;
        let session = caller.session_id().unwrap_or_default().to_owned();
        caller
            .transaction(self.context, move |tx, account| {
                require_authenticator(tx, &account, &code)?;
                operator_proof::by_code(tx, &account, &session)
            })
            .await
    }
}
