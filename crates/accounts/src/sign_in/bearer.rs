//! `createSession`.

use std::sync::Arc;

use super::login::LoginPolicy;
use super::steps::{self, LoginRequest, Steps};
use crate::foundation::context::Context;
use crate::sessions::bearer::{self, SessionTokens};
use crate::{Origin, Result};

pub struct BearerSignIn<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) steps: Steps<'a>,
}

impl BearerSignIn<'_> {
    pub async fn create_session(
        &self,
        origin: &Origin,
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
                    .verify(origin, &request.identifier, request.password, policy)
                    .await?;
                let code = second_factor
                    .require(origin, &password, request.code)
                    .await?;
                self.context
                    .transaction(origin, |tx| {
                        let login = steps::complete(tx, password, code)?;
                        bearer::start(tx, login.account, login.rights)
                    })
                    .await
            })
            .await
    }
}
