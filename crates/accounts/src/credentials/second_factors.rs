//! Setting up and removing second factors. Asking for one is a step of `sign_in`.

use std::sync::Arc;

use pds_crypto::{Hasher, Totp};
use pds_i18n::message;
use pds_store as store;
use pds_store::totp::TotpRow;
use secrecy::SecretString;

use super::factor_guesses::Guess;
use super::main_password::Reauthenticated;
use super::recovery_codes::{self, FactorCode, RecoveryCodeSet};
use super::{authenticator, email_factor};
use crate::foundation::context::Context;
use crate::foundation::limits::{self, AUTHENTICATOR_SETUPS};
use crate::foundation::transaction::Transaction;
use crate::{Account, Caller, Config, Error, RequestContext, Result};

/// What an authenticator app needs.
pub struct Enrolment {
    pub secret: SecretString,
    pub uri: SecretString,
}

impl Enrolment {
    fn new(config: &Config, account: &Account, totp: &Totp) -> Result<Self> {
        let issuer = &config.letterhead.service_name;
        Ok(Self {
            secret: totp.base32(),
            uri: totp.uri(issuer, account.shown_handle().as_str())?,
        })
    }
}

pub enum TotpState {
    Off,
    /// Begun, and waiting for its first code.
    Pending(Enrolment),
    On {
        recovery_codes_left: usize,
    },
}

pub struct SecondFactors<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) hasher: &'a Hasher,
}

impl SecondFactors<'_> {
    pub async fn totp_state(&self, caller: &Caller) -> Result<TotpState> {
        let Context {
            config,
            keys,
            store,
            ..
        } = self.context.as_ref();
        let id = caller.account.id;
        let Some(row) = store.read(move |db| store::totp::get(db, id)).await? else {
            return Ok(TotpState::Off);
        };
        if row.confirmed {
            let codes = store
                .read(move |db| store::recovery_codes::list(db, id))
                .await?;
            return Ok(TotpState::On {
                recovery_codes_left: codes.len(),
            });
        }
        // Only whoever began it sees the secret again. Anyone else would share it with them.
        let is_callers = row.begun_in.is_some() && row.begun_in.as_deref() == caller.session_id();
        if !is_callers || caller.require_recent_login(self.context.now()).is_err() {
            return Ok(TotpState::Off);
        }
        let secret = authenticator::open_secret(keys, &caller.account, &row)?;
        Enrolment::new(config, &caller.account, &secret).map(TotpState::Pending)
    }

    /// Makes a secret, which has no effect until it is confirmed.
    pub async fn begin_totp(&self, owner: &Reauthenticated) -> Result<Enrolment> {
        let session = owner.caller().session_id().map(str::to_owned);
        owner
            .transaction(self.context, |tx, account| {
                if authenticator::active(tx, &account)?.is_some() {
                    return Err(Error::Refused(message!("error-app-on")));
                }
                limits::charge(tx, &AUTHENTICATOR_SETUPS.per(&account.did))?;
                let secret = authenticator::begin(tx, &account, session)?;
                Enrolment::new(tx.config, &account, &secret)
            })
            .await
    }

    /// Turns it on, and returns the recovery codes.
    pub async fn confirm_totp(
        &self,
        caller: &Caller,
        code: SecretString,
    ) -> Result<Vec<SecretString>> {
        // The code comes first, so that a wrong one costs no hashing.
        let code = FactorCode::not_for_recovery(code);
        let proved = caller
            .transaction(self.context, move |tx, account| {
                let pending = authenticator::pending(tx, &account)?;
                require_code(tx, &account, &pending, &code)?;
                Ok(pending)
            })
            .await?;
        let set = RecoveryCodeSet::generate(&self.context.keys, self.hasher, caller.did()).await?;
        caller
            .transaction(self.context, move |tx, account| {
                if authenticator::pending(tx, &account)?.sealed_secret != proved.sealed_secret {
                    return Err(Error::InvalidCode);
                }
                authenticator::turn_on(tx, &account, &set.hashes)?;
                Ok(set.codes)
            })
            .await
    }

    /// `code` may be a recovery code.
    pub async fn disable_totp(&self, owner: &Reauthenticated, code: SecretString) -> Result<()> {
        let code = self.look_up(owner.caller(), code).await?;
        owner
            .transaction(self.context, move |tx, account| {
                require_authenticator(tx, &account, &code)?;
                authenticator::turn_off(tx, &account)
            })
            .await
    }

    /// Voids the old ones, of which `code` may be one. The app stays on.
    pub async fn renew_recovery_codes(
        &self,
        owner: &Reauthenticated,
        code: SecretString,
    ) -> Result<Vec<SecretString>> {
        let code = self.look_up(owner.caller(), code).await?;
        // The hashing comes first, so that a busy server cannot cost the owner their last code.
        let set = RecoveryCodeSet::generate(&self.context.keys, self.hasher, owner.caller().did())
            .await?;
        owner
            .transaction(self.context, move |tx, account| {
                require_authenticator(tx, &account, &code)?;
                recovery_codes::renew(tx, &account, &set.hashes)?;
                Ok(set.codes)
            })
            .await
    }

    pub(crate) async fn look_up(&self, caller: &Caller, code: SecretString) -> Result<FactorCode> {
        FactorCode::look_up(
            self.context,
            self.hasher,
            &caller.requester,
            &caller.account,
            code,
        )
        .await
    }

    /// For someone who has lost their factors and has proved to the operator who they are.
    pub async fn remove_all(&self, admin: &RequestContext, account: &Account) -> Result<()> {
        self.context
            .transaction_on(admin, account, |tx, mut account| {
                remove_all(tx, &mut account)
            })
            .await
    }
}

pub(crate) fn remove_all(tx: &mut Transaction, account: &mut Account) -> Result<()> {
    authenticator::turn_off(tx, account)?;
    email_factor::turn_off(tx, account)
}

/// Spends a code from the account's app, or a recovery code.
pub(crate) fn require_authenticator(
    tx: &mut Transaction,
    account: &Account,
    code: &FactorCode,
) -> Result<()> {
    let row =
        authenticator::active(tx, account)?.ok_or(Error::Refused(message!("error-app-off")))?;
    require_code(tx, account, &row, code)
}

fn require_code(
    tx: &mut Transaction,
    account: &Account,
    row: &TotpRow,
    code: &FactorCode,
) -> Result<()> {
    let guess = Guess::begin(tx, account, &code.typed)?;
    let is_right = authenticator::spend_code(tx, account, row, code)?;
    guess.finish(tx, account, is_right)
}
