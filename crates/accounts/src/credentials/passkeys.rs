//! Adding, naming and removing passkeys. Using one is a step of `sign_in`.

use std::sync::Arc;

use pds_crypto::webauthn::UserHandle;
use pds_i18n::message;
use pds_mail::Change;
use pds_store as store;
pub use pds_store::passkeys::PasskeyRow;
use pds_types::Label;

use super::main_password::Reauthenticated;
use super::passkey_ceremonies::{self, NewPasskey, PasskeyAnswer, PasskeyChallenge};
use super::undo_links;
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::limits::{self, NEW_PASSKEYS};
use crate::foundation::outbox;
use crate::foundation::transaction::Transaction;
use crate::sessions::{operator_proof, revocation};
use crate::{Account, Caller, Error, Result};

pub const MAX_PER_ACCOUNT: usize = 20;

pub struct Passkeys<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl Passkeys<'_> {
    pub async fn list(&self, caller: &Caller) -> Result<Vec<PasskeyRow>> {
        let id = caller.account.id;
        Ok(self
            .context
            .store
            .read(move |db| store::passkeys::list(db, id))
            .await?)
    }

    pub async fn begin_registration(&self, owner: &Reauthenticated) -> Result<PasskeyChallenge> {
        self.challenge(owner.caller()).await
    }

    pub async fn begin_after_recent_login(&self, caller: &Caller) -> Result<PasskeyChallenge> {
        caller.require_recent_login(self.context.now())?;
        self.challenge(caller).await
    }

    async fn challenge(&self, caller: &Caller) -> Result<PasskeyChallenge> {
        let rows = self.list(caller).await?;
        // Refused later, the new key would stay on the device.
        check_has_room(&rows)?;
        let existing: Vec<_> = rows
            .iter()
            .map(passkey_ceremonies::decode)
            .collect::<Result<_>>()?;
        let user = existing
            .first()
            .map_or_else(UserHandle::generate, |first| first.user);
        let handle = caller.account.shown_handle();
        NewPasskey::challenge(
            self.context,
            holder(caller)?,
            user,
            handle.as_str(),
            &existing,
        )
    }

    /// In the session that began it. Returns the passkey's id.
    pub async fn finish_registration(
        &self,
        caller: &Caller,
        name: Label,
        answer: PasskeyAnswer,
    ) -> Result<String> {
        let charges = [caller.use_of(NEW_PASSKEYS)];
        limits::charge_up_front(self.context, &caller.requester, charges).await?;
        let passkey = NewPasskey::verify(self.context, holder(caller)?, &answer)?;
        let session = holder(caller)?.to_owned();
        caller
            .transaction(self.context, move |tx, account| {
                check_has_room(&store::passkeys::list(tx.db, account.id)?)?;
                undo_links::announce(tx, &account, Change::PasskeyAdded)?;
                let id = passkey.store(tx, &account, &name)?;
                operator_proof::vouch_for_new_passkey(tx, &session, &id)?;
                audit::record(tx, account.id, Action::PasskeyAdded, name.as_str())?;
                Ok(id)
            })
            .await
    }

    /// Does nothing if the account has no such passkey.
    pub async fn rename(&self, caller: &Caller, id: String, name: Label) -> Result<()> {
        caller
            .transaction(self.context, move |tx, account| {
                let rows = store::passkeys::list(tx.db, account.id)?;
                if let Some(mut row) = rows.into_iter().find(|row| row.id == id) {
                    row.name = name.to_string();
                    store::passkeys::save(tx.db, &row)?;
                }
                Ok(())
            })
            .await
    }

    /// Also ends the sessions that it opened, other than the caller's. Does nothing if the account
    /// has no such passkey.
    pub async fn remove(&self, caller: &Caller, id: String) -> Result<()> {
        let own_session = holder(caller)?.to_owned();
        caller
            .transaction(self.context, move |tx, mut account| {
                remove(tx, &mut account, &id, Some(&own_session)).map(drop)
            })
            .await
    }
}

/// Also ends the sessions that it opened, but for `keep`. Returns whether the account had it.
pub(crate) fn remove(
    tx: &mut Transaction,
    account: &mut Account,
    id: &str,
    keep: Option<&str>,
) -> Result<bool> {
    let rows = store::passkeys::list(tx.db, account.id)?;
    let Some(row) = rows.iter().find(|row| row.id == id) else {
        return Ok(false);
    };
    if account.passwordless && rows.len() == 1 {
        return Err(Error::Refused(message!("error-last-way-in")));
    }
    undo_links::announce(tx, account, Change::PasskeyRemoved)?;
    store::passkeys::delete(tx.db, row)?;
    for session in store::sessions::opened_by_passkey(tx.db, account.id, id)? {
        if Some(session.as_str()) != keep {
            revocation::revoke(tx, account, &session)?;
        }
    }
    audit::record(tx, account.id, Action::PasskeyRemoved, &row.name)?;
    Ok(true)
}

pub(super) fn remove_all(tx: &mut Transaction, account: &Account) -> Result<()> {
    for row in store::passkeys::list(tx.db, account.id)? {
        audit::record(tx, account.id, Action::PasskeyRemoved, &row.name)?;
    }
    if store::passkeys::delete_all(tx.db, account.id)? > 0 {
        outbox::notify(tx, account, &Change::PasskeyRemoved.into())?;
    }
    Ok(())
}

fn check_has_room(rows: &[PasskeyRow]) -> Result<()> {
    if rows.len() >= MAX_PER_ACCOUNT {
        return Err(Error::Refused(message!(
            "error-passkey-limit",
            count = MAX_PER_ACCOUNT
        )));
    }
    Ok(())
}

fn holder(caller: &Caller) -> Result<&str> {
    caller.session_id().ok_or(Error::BadScope)
}
