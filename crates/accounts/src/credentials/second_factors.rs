//! Second factors for the main password: a mailed code, or an authenticator app with recovery codes.

use pds_crypto::{Totp, mail_token};
use pds_mail::Letter;
use pds_store::outbox::QueuedMail;
use pds_store::totp::{self, TotpRow};
use pds_types::{DAY, Did, Purpose};
use secrecy::{ExposeSecret, SecretString};

use crate::account::passwords::Reauthenticated;
use crate::account::undo::Undoable;
use crate::credentials::recovery_codes::{FactorCode, RecoveryCodeSet};
use crate::foundation::audit::Action;
use crate::foundation::limits::{AUTHENTICATOR_SETUPS, Budget, FACTOR_GUESSES, SIX_DIGIT_GUESSES};
use crate::foundation::transaction::Transaction;
use crate::{Account, Caller, Error, Origin, Result};

const AUTHENTICATOR: &str = "authenticator app";
const CODE_BY_EMAIL: &str = "code by email";

/// What an authenticator app needs.
pub struct Enrolment {
    pub secret: SecretString,
    pub uri: SecretString,
}

pub enum TotpState {
    Off,
    /// Begun, and waiting for its first code.
    Pending(Enrolment),
    On {
        recovery_codes_left: usize,
    },
}

/// What a login still lacks.
pub(crate) struct Challenge {
    /// Queued as claimed, for the login to send.
    pub mail: Option<QueuedMail>,
    pub has_totp: bool,
}

fn seal_context(did: &Did) -> String {
    format!("TOTP secret of {did}")
}

use_cases!(SecondFactors, second_factors);

impl SecondFactors<'_> {
    fn open(self, account: &Account, row: &TotpRow) -> Result<Totp> {
        Ok(Totp(
            self.keys
                .vault
                .open(&seal_context(&account.did), &row.sealed_secret)?,
        ))
    }

    fn enrolment(self, account: &Account, totp: &Totp) -> Result<Enrolment> {
        Ok(Enrolment {
            secret: totp.base32(),
            uri: totp.uri(
                &self.config.letterhead.service_name,
                account.shown_handle().as_str(),
            )?,
        })
    }

    pub async fn totp_state(self, caller: &Caller) -> Result<TotpState> {
        let id = caller.account.id;
        Ok(
            match self
                .store
                .read(move |db| Ok((totp::get(db, id)?, totp::recovery_codes(db, id)?.len())))
                .await?
            {
                (Some(row), recovery_codes_left) if row.confirmed => TotpState::On {
                    recovery_codes_left,
                },
                // Only someone who has just given the password may see the secret again.
                (Some(row), _) if caller.require_recent_login(self.now()).is_ok() => {
                    TotpState::Pending(
                        self.enrolment(&caller.account, &self.open(&caller.account, &row)?)?,
                    )
                }
                _ => TotpState::Off,
            },
        )
    }

    /// Makes a secret, which has no effect until it is confirmed.
    pub async fn begin_totp(self, owner: &Reauthenticated) -> Result<Enrolment> {
        let begin = |tx: &mut Transaction, account: Account| {
            if tx.confirmed_totp(&account)?.is_some() {
                return Err(Error::invalid_request(
                    "An authenticator app is on already; turn it off first",
                ));
            }
            tx.charge(&AUTHENTICATOR_SETUPS.per(&account.did))?;
            let secret = Totp::generate();
            let sealed_secret = tx
                .service
                .keys
                .vault
                .seal(&seal_context(&account.did), secret.0.expose_secret())?;
            totp::delete(tx.db, account.id)?;
            totp::insert(
                tx.db,
                &TotpRow {
                    account_id: account.id,
                    sealed_secret,
                    confirmed: false,
                    last_step: 0,
                },
            )?;
            tx.service.second_factors().enrolment(&account, &secret)
        };
        self.transaction_reauthenticated(owner, begin).await
    }

    /// Turns it on, and returns the recovery codes.
    pub async fn confirm_totp(
        self,
        caller: &Caller,
        code: SecretString,
    ) -> Result<Vec<SecretString>> {
        let code = FactorCode {
            typed: code,
            recovery_code: None,
        };
        let proved_secret = self
            .transaction_as(caller, move |tx, account| {
                let pending = tx.pending_totp(&account)?;
                tx.guess(&account, &code.typed, |tx| {
                    tx.spend_totp_code(&account, &pending, &code)
                })?;
                Ok(pending.sealed_secret)
            })
            .await?;
        let RecoveryCodeSet { codes, hashes } = self.new_recovery_codes(&caller.account).await?;
        self.transaction_as(caller, move |tx, account| {
            if tx.pending_totp(&account)?.sealed_secret != proved_secret {
                return Err(Error::InvalidCode);
            }
            totp::confirm(tx.db, account.id)?;
            for hash in &hashes {
                totp::add_recovery_code(tx.db, account.id, hash.as_stored())?;
            }
            tx.note_factor_on(&account, AUTHENTICATOR, Undoable::NewAuthenticator)?;
            Ok(codes)
        })
        .await
    }

    /// `code` may be a recovery code.
    pub async fn disable_totp(self, owner: &Reauthenticated, code: SecretString) -> Result<()> {
        let caller = owner.caller();
        let code = self
            .look_up_factor_code(&caller.origin, &caller.account, code)
            .await?;
        let disable = move |tx: &mut Transaction, account: Account| {
            let row = tx
                .confirmed_totp(&account)?
                .ok_or_else(|| Error::invalid_request("No authenticator app is on"))?;
            tx.guess(&account, &code.typed, |tx| {
                tx.spend_totp_code(&account, &row, &code)
            })?;
            totp::delete(tx.db, account.id)?;
            tx.note_factor_off(&account, AUTHENTICATOR)
        };
        self.transaction_reauthenticated(owner, disable).await
    }

    /// For someone who has lost their factors and has proved to the operator who they are.
    pub async fn remove_all(self, admin: &Origin, account: &Account) -> Result<()> {
        self.transaction_on(admin, account, |tx, mut account| {
            if tx.confirmed_totp(&account)?.is_some() {
                tx.note_factor_off(&account, AUTHENTICATOR)?;
            }
            totp::delete(tx.db, account.id)?;
            tx.set_email_factor(&mut account, false)
        })
        .await
    }
}

impl Transaction<'_, '_> {
    /// Passes a login whose main password has matched, or says what it lacks. Either factor will do if both are on.
    pub fn check_second_factor(
        &mut self,
        account: &Account,
        code: Option<FactorCode>,
    ) -> Result<Option<Challenge>> {
        let totp = self.confirmed_totp(account)?;
        if totp.is_none() && !account.email_factor {
            return Ok(None);
        }
        let Some(code) = code else {
            let mail = match account
                .email_factor
                .then(|| self.issue_for_owner(account, Budget::SignIn, Purpose::SignIn, None))
            {
                Some(Err(Error::RateLimited(_))) if totp.is_some() => None,
                mail => mail.transpose()?,
            };
            return Ok(Some(Challenge {
                mail,
                has_totp: totp.is_some(),
            }));
        };
        self.guess(account, &code.typed, |tx| {
            let by_app = totp
                .map(|row| tx.spend_totp_code(account, &row, &code))
                .transpose()?
                == Some(true);
            Ok(by_app
                || (account.email_factor
                    && tx
                        .try_redeem(account, Purpose::SignIn, &code.typed)?
                        .is_some()))
        })?;
        Ok(None)
    }

    pub fn set_email_factor(&mut self, account: &mut Account, on: bool) -> Result<()> {
        if account.email_factor == on {
            return Ok(());
        }
        if on && !account.email_confirmed() {
            return Err(Error::invalid_request(
                "Sign-in codes go only to a confirmed email address",
            ));
        }
        if on {
            self.note_factor_on(account, CODE_BY_EMAIL, Undoable::NewEmailFactor)?;
        } else {
            self.note_factor_off(account, CODE_BY_EMAIL)?;
        }
        account.email_factor = on;
        self.save_account(account)
    }

    fn note_factor_on(
        &mut self,
        account: &Account,
        factor: &'static str,
        change: Undoable,
    ) -> Result<()> {
        self.notify_with_undo(account, change, |undo| Letter::SecondFactorOn {
            factor,
            undo,
        })?;
        self.audit(account.id, Action::SecondFactorOn, factor)
    }

    fn note_factor_off(&mut self, account: &Account, factor: &'static str) -> Result<()> {
        self.notify(account, &Letter::SecondFactorOff { factor })?;
        self.audit(account.id, Action::SecondFactorOff, factor)
    }

    fn pending_totp(&mut self, account: &Account) -> Result<TotpRow> {
        let pending = totp::get(self.db, account.id)?.filter(|row| !row.confirmed);
        pending.ok_or_else(|| Error::invalid_request("No authenticator app is being set up"))
    }

    fn confirmed_totp(&mut self, account: &Account) -> Result<Option<TotpRow>> {
        Ok(totp::get(self.db, account.id)?.filter(|row| row.confirmed))
    }

    /// Tries a code within the limits on guesses. A wrong one is counted and audited, and refuses the request.
    fn guess(
        &mut self,
        account: &Account,
        typed: &SecretString,
        is_right: impl FnOnce(&mut Self) -> Result<bool>,
    ) -> Result<()> {
        // Mailed and recovery codes are too long to guess, and stay open to the owner when the tighter limits are hit.
        let has_six_digits = mail_token::normalize(typed.expose_secret()).len() == 6;
        let limits = SIX_DIGIT_GUESSES
            .into_iter()
            .filter(|_| has_six_digits)
            .chain([FACTOR_GUESSES]);
        let charges: Vec<_> = limits.map(|limit| limit.per(&account.did)).collect();
        let mut was_the_last = false;
        for charge in &charges {
            was_the_last |= self.charge(charge)? == 0;
        }
        if is_right(self)? {
            return charges.iter().try_for_each(|charge| self.refund(charge));
        }
        self.audit(account.id, Action::LoginFailed, "wrong second factor")?;
        if was_the_last
            && self.is_first_use("warning of guesses", account.did.as_str(), self.now + DAY)?
        {
            self.notify(account, &Letter::SecondFactorGuessed)?;
        }
        self.commit_and_refuse(Error::InvalidCode)
    }

    /// Takes a code from the app, or a recovery code.
    fn spend_totp_code(
        &mut self,
        account: &Account,
        row: &TotpRow,
        code: &FactorCode,
    ) -> Result<bool> {
        let factors = self.service.second_factors();
        let digits = mail_token::normalize(code.typed.expose_secret());
        if let Some(step) = factors
            .open(account, row)?
            .step_of(&digits, self.now, row.last_step)
        {
            totp::accept_step(self.db, account.id, step)?;
            return Ok(true);
        }
        let Some(stored) = &code.recovery_code else {
            return Ok(false);
        };
        let recovered = totp::spend_recovery_code(self.db, account.id, stored)?;
        if recovered {
            self.audit(account.id, Action::RecoveryCodeUsed, "")?;
        }
        Ok(recovered)
    }
}
