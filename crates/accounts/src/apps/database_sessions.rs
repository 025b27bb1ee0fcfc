//! The four ways to get a database session, and checking one.

use std::sync::Arc;

use pds_types::{Audience, Email, Password};
use secrecy::SecretString;

use super::api_tokens::{self, ApiToken};
use super::database_tokens::{self, DatabaseClaims, DatabaseSession, Subject};
use super::databases;
use crate::account::first_credential::FirstCredential;
use crate::account::handle_rules;
use crate::account::sign_up::{self, IdentitySource, SignUp, SignUpRequest};
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::sign_in::login::LoginPolicy;
use crate::sign_in::steps::{self, LoginRequest, Steps};
use crate::{Account, Caller, Error, Origin, Result};

const USUAL_EXTERNAL_LIFE_SECONDS: i64 = 3600;

/// A user of a trusted server's own, who need have no account here.
pub struct ExternalUser {
    pub user_id: String,
    pub email: Option<String>,
    pub expires_in: Option<i64>,
}

impl ExternalUser {
    fn check(&self) -> Result<()> {
        let rule = if !(1..=256).contains(&self.user_id.chars().count()) {
            "userId must have 1 to 256 characters"
        } else if self.email.iter().any(|email| email.chars().count() > 320) {
            "email must have at most 320 characters"
        } else if self
            .expires_in
            .is_some_and(|seconds| !(60..=86400).contains(&seconds))
        {
            "expiresIn must be from 60 to 86400"
        } else {
            return Ok(());
        };
        Err(Error::invalid_request(rule))
    }
}

pub struct NewUser {
    pub email: Email,
    pub password: Password,
    pub handle: Option<String>,
    pub invite_code: Option<SecretString>,
    pub pass: Option<SecretString>,
}

pub struct DatabaseSessions<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) sign_up: SignUp<'a>,
    pub(crate) steps: Steps<'a>,
}

impl DatabaseSessions<'_> {
    pub async fn for_external_user(
        &self,
        origin: &Origin,
        token: ApiToken,
        name: Audience,
        user: ExternalUser,
    ) -> Result<DatabaseSession> {
        if !api_tokens::covers(&token, &name) {
            return Err(Error::Forbidden(
                "This API token does not cover that database",
            ));
        }
        user.check()?;
        self.context
            .transaction(origin, move |tx| {
                let detail = format!("{name} by API token {} for {}", token.id, user.user_id);
                audit::record(tx, None, Action::DatabaseSession, &detail)?;
                let subject = Subject {
                    id: user.user_id,
                    email: user.email,
                    password_version: None,
                };
                let seconds = user.expires_in.unwrap_or(USUAL_EXTERNAL_LIFE_SECONDS);
                database_tokens::mint(tx, &name, subject, Some(seconds))
            })
            .await
    }

    pub async fn for_caller(&self, caller: &Caller, name: Audience) -> Result<DatabaseSession> {
        self.check_open_to_accounts(&name).await?;
        caller
            .transaction(self.context, move |tx, account| start(tx, &name, &account))
            .await
    }

    /// An app password that was given to a Bluesky client must not open other apps.
    pub async fn log_in(
        &self,
        origin: &Origin,
        name: Audience,
        request: LoginRequest,
    ) -> Result<DatabaseSession> {
        self.check_open_to_accounts(&name).await?;
        let Steps {
            password,
            second_factor,
            counts,
        } = &self.steps;
        let policy = LoginPolicy::MAIN_PASSWORD_ONLY;
        counts
            .count(async {
                let password = password
                    .verify(origin, &request.identifier, request.password, policy)
                    .await?;
                let code = second_factor
                    .require(origin, &password, request.code)
                    .await?;
                self.context
                    .transaction(origin, move |tx| {
                        let login = steps::complete(tx, password, code)?;
                        start(tx, &name, &login.account)
                    })
                    .await
            })
            .await
    }

    pub async fn sign_up(
        &self,
        origin: &Origin,
        name: Audience,
        user: NewUser,
    ) -> Result<DatabaseSession> {
        self.check_open_to_accounts(&name).await?;
        let config = &self.context.config;
        let request = SignUpRequest {
            handle: match user.handle {
                Some(typed) => handle_rules::complete(config, &typed),
                None => handle_rules::make_up(config),
            },
            email: user.email,
            credential: FirstCredential::Password(user.password),
            invite_code: user.invite_code,
            pass: user.pass,
            identity: IdentitySource::default(),
        };
        let prepared = self.sign_up.prepare(origin, request).await?;
        self.context
            .transaction(origin, move |tx| {
                let account = sign_up::complete(tx, prepared)?;
                start(tx, &name, &account)
            })
            .await
    }

    pub async fn verify(&self, token: &str) -> Result<DatabaseClaims> {
        database_tokens::verify(self.context, token).await
    }

    async fn check_open_to_accounts(&self, name: &Audience) -> Result<()> {
        let database = databases::find(self.context, name).await?;
        if !database.ok_or(Error::DatabaseNotFound)?.for_accounts {
            return Err(Error::Forbidden(
                "That database does not take this service's accounts",
            ));
        }
        Ok(())
    }
}

fn start(tx: &mut Transaction, name: &Audience, account: &Account) -> Result<DatabaseSession> {
    if !account.status.is_active() {
        return Err(Error::Inactive(account.status));
    }
    if account.awaits_confirmation() {
        // The sign-up that led here stands.
        return tx.commit_and_refuse(Error::Unconfirmed);
    }
    audit::record(tx, account.id, Action::DatabaseSession, &name.to_string())?;
    let subject = Subject {
        id: account.did.to_string(),
        email: account.email.as_ref().map(Email::to_string),
        password_version: Some(account.password_version),
    };
    database_tokens::mint(tx, name, subject, None)
}
