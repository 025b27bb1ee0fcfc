//! Signing in on the account pages, where the second factor comes in a request of its own.

use std::sync::Arc;

use pds_crypto::Hasher;
use pds_store as store;
use pds_types::{Handle, Password};
use secrecy::{ExposeSecret, SecretString};

use super::counts::{CODE_REQUIRED, outcome_of};
use super::login::LoginPolicy;
use super::steps::{self, Steps};
use super::{passkey, ticket};
use crate::credentials::main_password::Reauthenticated;
use crate::credentials::passkey_ceremonies::{PasskeyAnswer, PasskeyChallenge, VerifiedPasskey};
use crate::foundation::context::Context;
use crate::sessions::browser::{self, Remember};
use crate::sessions::{operator_proof, revocation};
use crate::{Caller, Error, RequestContext, Result};

pub enum PasswordOutcome {
    /// With the token for the cookie.
    SignedIn(SecretString),
    /// The password was right. The ticket stands in for it while the code is asked for.
    NeedsCode { ticket: String },
}

/// If it can come both ways, either will do.
pub struct AwaitedCode {
    pub handle: Handle,
    pub is_from_app: bool,
    pub is_mailed: bool,
}

/// How a signed-in user shows again that the account is theirs.
pub enum Proof {
    Password(Password),
    Passkey(PasskeyAnswer),
}

pub struct BrowserSignIn<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) hasher: &'a Hasher,
    pub(crate) steps: Steps<'a>,
}

impl BrowserSignIn<'_> {
    /// `browser_id` is a secret of this browser's, without which the ticket is no good.
    pub async fn with_password(
        &self,
        requester: &RequestContext,
        identifier: &str,
        typed: Password,
        browser_id: &str,
        remember: Remember,
    ) -> Result<PasswordOutcome> {
        let Steps {
            password,
            second_factor,
            counts,
        } = &self.steps;
        let result = async {
            let policy = LoginPolicy::MAIN_PASSWORD_ONLY;
            let password = password
                .verify(requester, identifier, typed, policy)
                .await?;
            let code = match second_factor.require(requester, &password, None).await {
                Err(Error::SecondFactorRequired) => {
                    let ticket = ticket::seal(self.context, password, browser_id)?;
                    return Ok(PasswordOutcome::NeedsCode { ticket });
                }
                other => other?,
            };
            self.context
                .transaction(requester, move |tx| {
                    let login = steps::complete(tx, password, code)?;
                    browser::start(tx, &login.account, login.rights.lineage, remember)
                        .map(PasswordOutcome::SignedIn)
                })
                .await
        }
        .await;
        counts.add(match result {
            Ok(PasswordOutcome::NeedsCode { .. }) => CODE_REQUIRED,
            _ => outcome_of(&result),
        });
        result
    }

    /// Returns the token for the cookie.
    pub async fn with_code(
        &self,
        requester: &RequestContext,
        ticket: &str,
        code: SecretString,
        browser_id: &str,
        remember: Remember,
    ) -> Result<SecretString> {
        let Steps {
            second_factor,
            counts,
            ..
        } = &self.steps;
        let (stub, password) = ticket::open(self.context, ticket, browser_id).await?;
        counts
            .count(async {
                let code = second_factor
                    .require(requester, &password, Some(code))
                    .await?;
                self.context
                    .transaction(requester, move |tx| {
                        let login = steps::complete(tx, password, code)?;
                        stub.spend(tx, Error::ReauthenticationRequired)?;
                        let token =
                            browser::start(tx, &login.account, login.rights.lineage, remember)?;
                        // Otherwise the code may have come by mail.
                        if !login.account.email_factor {
                            let session = browser::session_id(token.expose_secret());
                            operator_proof::by_code(tx, &login.account, &session)?;
                        }
                        Ok(token)
                    })
                    .await
            })
            .await
    }

    /// `None` unless a right code would still finish this sign-in.
    pub async fn awaited_code(
        &self,
        ticket: &str,
        browser_id: &str,
    ) -> Result<Option<AwaitedCode>> {
        let Some(account) = ticket::account_of(self.context, ticket, browser_id).await? else {
            return Ok(None);
        };
        let id = account.id;
        let authenticator = self
            .context
            .store
            .read(move |db| store::totp::active(db, id));
        let is_from_app = authenticator.await?.is_some();
        Ok(Some(AwaitedCode {
            handle: account.shown_handle(),
            is_from_app,
            is_mailed: account.email_factor || !is_from_app,
        }))
    }

    pub fn passkey_challenge(&self, browser_id: &str) -> Result<PasskeyChallenge> {
        VerifiedPasskey::challenge(self.context, browser_id)
    }

    /// Returns the token for the cookie.
    pub async fn with_passkey(
        &self,
        requester: &RequestContext,
        answer: PasskeyAnswer,
        browser_id: &str,
        remember: Remember,
    ) -> Result<SecretString> {
        let login = async {
            let verified = VerifiedPasskey::verify(self.context, browser_id, &answer).await?;
            self.context
                .transaction(requester, move |tx| {
                    let login = passkey::complete(tx, verified, LoginPolicy::MAIN_PASSWORD_ONLY)?;
                    let passkey = login.rights.lineage.passkey_id.clone().unwrap_or_default();
                    let token = browser::start(tx, &login.account, login.rights.lineage, remember)?;
                    let session = browser::session_id(token.expose_secret());
                    operator_proof::by_passkey(tx, &session, &passkey)?;
                    Ok(token)
                })
                .await
        };
        self.steps.counts.count(login).await
    }

    /// Checks the proof, and replaces the session with one that counts as a recent login. A copy
    /// of the old cookie is thereby signed out. Returns the token for the new one.
    pub async fn again(
        &self,
        caller: &Caller,
        proof: Proof,
        browser_id: &str,
    ) -> Result<(Reauthenticated, SecretString)> {
        let (mut owner, passkey) = match proof {
            Proof::Password(password) => (
                Reauthenticated::verify(self.context, self.hasher, caller, password).await?,
                None,
            ),
            Proof::Passkey(answer) => {
                let verified = VerifiedPasskey::verify(self.context, browser_id, &answer).await?;
                let (owner, row) =
                    Reauthenticated::by_passkey(self.context, caller, verified).await?;
                (owner, Some(row.id))
            }
        };
        let remember = Remember::of(caller);
        let old_id = caller.session_id().unwrap_or_default().to_owned();
        let token = owner
            .transaction(self.context, move |tx, mut account| {
                let lineage = store::sessions::lineage(tx.db, &old_id)?;
                let proved_until = store::operators::proved_until(tx.db, &old_id)?;
                revocation::end(tx, &mut account, &old_id)?;
                let token = browser::start(tx, &account, lineage, remember)?;
                let session = browser::session_id(token.expose_secret());
                if let Some(end) = proved_until {
                    store::operators::set_proved_until(tx.db, &session, end)?;
                }
                if let Some(passkey) = passkey {
                    operator_proof::by_passkey(tx, &session, &passkey)?;
                }
                Ok(token)
            })
            .await?;
        let new_id = browser::session_id(token.expose_secret());
        owner.caller.replace_session(new_id, self.context.now());
        Ok((owner, token))
    }
}
