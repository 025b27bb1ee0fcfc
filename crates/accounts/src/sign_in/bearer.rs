//! `createSession`, and the same with a passkey.

use std::sync::Arc;

use super::login::LoginPolicy;
use super::passkey;
use super::steps::{self, LoginRequest, Steps};
use crate::credentials::passkey_ceremonies::{PasskeyAnswer, PasskeyChallenge, VerifiedPasskey};
use crate::foundation::context::Context;
use crate::sessions::bearer::{self, SessionTokens};
use crate::{RequestContext, Result};

/// An app has no secret of its own before it has logged in.
const ANY_APP: &str = "any app";

pub struct BearerSignIn<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) steps: Steps<'a>,
}

impl BearerSignIn<'_> {
    pub async fn create_session(
        &self,
        requester: &RequestContext,
        request: LoginRequest,
        allow_takendown: bool,
    ) -> Result<SessionTokens> {
        let Steps {
            password,
            second_factor,
            counts,
        } = &self.steps;
        let policy = LoginPolicy {
            app_passwords: true,
            takendown: allow_takendown,
        };
        counts
            .count(async {
                let password = password
                    .verify(requester, &request.identifier, request.password, policy)
                    .await?;
                let code = second_factor
                    .require(requester, &password, request.code)
                    .await?;
                self.context
                    .transaction(requester, |tx| {
                        let login = steps::complete(tx, password, code)?;
                        bearer::start(tx, login.account, login.rights)
                    })
                    .await
            })
            .await
    }

    pub fn passkey_challenge(&self) -> Result<PasskeyChallenge> {
        VerifiedPasskey::challenge(self.context, ANY_APP)
    }

    pub async fn with_passkey(
        &self,
        requester: &RequestContext,
        answer: PasskeyAnswer,
        allow_takendown: bool,
    ) -> Result<SessionTokens> {
        let policy = LoginPolicy {
            app_passwords: false,
            takendown: allow_takendown,
        };
        let login = async {
            let verified = VerifiedPasskey::verify(self.context, ANY_APP, &answer).await?;
            self.context
                .transaction(requester, move |tx| {
                    let login = passkey::complete(tx, verified, policy)?;
                    bearer::start(tx, login.account, login.rights)
                })
                .await
        };
        self.steps.counts.count(login).await
    }
}
