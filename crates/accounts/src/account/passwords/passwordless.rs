//! Accounts that have turned their password off. They sign in with a passkey, and get back in by
//! mail and a recovery code.

use std::sync::Arc;

use pds_crypto::Hasher;
use pds_i18n::message;
use pds_mail::Change;
use pds_store as store;
use secrecy::SecretString;

use crate::credentials::main_password::{self, Reauthenticated};
use crate::credentials::recovery_codes::{self, RecoveryCodeSet};
use crate::credentials::{authenticator, mail_codes, undo_links};
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::limits::{self, PASSWORD_CHANGES};
use crate::foundation::transaction::Transaction;
use crate::sessions::revocation;
use crate::{Account, Caller, Error, Result};

pub struct Passwordless<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) hasher: &'a Hasher,
}

impl Passwordless<'_> {
    /// Ends every session but the caller's. Returns new recovery codes, or none if the account
    /// keeps those of its authenticator app: only a code from that may replace them.
    pub async fn turn_password_off(&self, owner: &Reauthenticated) -> Result<Vec<SecretString>> {
        let set = self.new_codes(owner.caller()).await?;
        let keep = owner.caller().session_id().map(str::to_owned);
        owner
            .transaction(self.context, move |tx, mut account| {
                let keeps_codes = authenticator::active(tx, &account)?.is_some();
                check_has_ways_in(tx, &account, keeps_codes)?;
                undo_links::announce(tx, &account, Change::PasswordOff)?;
                main_password::turn_off(tx, &mut account)?;
                revocation::end_all(tx, &mut account, keep.as_deref())?;
                mail_codes::void_all(tx, &account)?;
                audit::record(tx, account.id, Action::PasswordOff, "")?;
                if keeps_codes {
                    return Ok(Vec::new());
                }
                recovery_codes::replace(tx, &account, &set.hashes)?;
                Ok(set.codes)
            })
            .await
    }

    /// With an authenticator app, `SecondFactors` does this.
    pub async fn renew_recovery_codes(&self, owner: &Reauthenticated) -> Result<Vec<SecretString>> {
        let set = self.new_codes(owner.caller()).await?;
        owner
            .transaction(self.context, move |tx, account| {
                if !account.passwordless || authenticator::active(tx, &account)?.is_some() {
                    return Err(Error::Refused(message!("error-codes-elsewhere")));
                }
                recovery_codes::renew(tx, &account, &set.hashes)?;
                Ok(set.codes)
            })
            .await
    }

    pub async fn recovery_codes_left(&self, caller: &Caller) -> Result<usize> {
        let id = caller.account.id;
        let codes = self
            .context
            .store
            .read(move |db| store::recovery_codes::list(db, id));
        Ok(codes.await?.len())
    }

    async fn new_codes(&self, caller: &Caller) -> Result<RecoveryCodeSet> {
        let charges = [caller.use_of(PASSWORD_CHANGES)];
        let receipt = limits::charge_up_front(self.context, &caller.requester, charges).await?;
        let codes = RecoveryCodeSet::generate(&self.context.keys, self.hasher, caller.did()).await;
        receipt
            .refund_if_busy(self.context, &caller.requester, codes)
            .await
    }
}

fn check_has_ways_in(tx: &mut Transaction, account: &Account, keeps_codes: bool) -> Result<()> {
    if store::passkeys::list(tx.db, account.id)?.is_empty() {
        return Err(Error::Refused(message!("error-last-way-in")));
    }
    if keeps_codes && store::recovery_codes::list(tx.db, account.id)?.is_empty() {
        return Err(Error::Refused(message!("error-codes-elsewhere")));
    }
    Ok(())
}
