//! The ways to get a database session, and checking one.

use std::sync::Arc;

use pds_crypto::random;
use pds_store::sessions::{Lineage, SessionKind};
use pds_types::{Audience, Email, Password, Permission, Permissions, Scope};
use secrecy::SecretString;

use super::api_tokens::{self, ApiToken};
use super::database_tokens::{self, DatabaseClaims, DatabaseSession, Subject};
use super::extra_claims::ExtraClaims;
use crate::account::handles::handle_rules;
use crate::account::sign_up::first_credential::FirstCredential;
use crate::account::sign_up::{self, IdentitySource, SignUp, SignUpRequest};
use crate::apps::databases;
use crate::apps::openid::grant::OpenIdGrant;
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::sessions::lifetime::{self, SessionRights};
use crate::sign_in::login::LoginPolicy;
use crate::sign_in::steps::{self, LoginRequest, Steps};
use crate::{Account, Caller, Error, RequestContext, Result};

/// For a token that its holder can renew without a password.
const USUAL_LIFETIME_SECONDS: i64 = 3600;
const LONGEST_ASKED_SECONDS: i64 = 86400;

/// The session that a caller asks for.
pub struct Wanted {
    pub database: Audience,
    pub expires_in: Option<i64>,
}

impl Wanted {
    fn check_lifetime(&self, longest: i64) -> Result<()> {
        match self.expires_in {
            Some(seconds) if !(60..=longest).contains(&seconds) => Err(Error::InvalidRequest(
                format!("expiresIn must be from 60 to {longest}"),
            )),
            _ => Ok(()),
        }
    }

    fn check_granted(&self, granted: &Permissions) -> Result<()> {
        let needed = Permission::Database(self.database.clone());
        if !granted.has(&needed) {
            return Err(Error::ScopeMissing(needed.into()));
        }
        Ok(())
    }

    fn renewable(self) -> Self {
        Self {
            expires_in: self.expires_in.or(Some(USUAL_LIFETIME_SECONDS)),
            ..self
        }
    }
}

/// A user of a trusted server's own, who need have no account here.
pub struct ExternalUser {
    pub user_id: String,
    pub email: Option<String>,
    pub claims: ExtraClaims,
}

impl ExternalUser {
    fn check(&self) -> Result<()> {
        let rule = if !(1..=256).contains(&self.user_id.chars().count()) {
            "userId must have 1 to 256 characters"
        } else if self.email.iter().any(|email| email.chars().count() > 320) {
            "email must have at most 320 characters"
        } else {
            return self.claims.check();
        };
        Err(Error::invalid_request(rule))
    }
}

pub struct NewUser {
    pub email: Email,
    pub password: Password,
    pub handle: Option<String>,
    pub invite_code: Option<SecretString>,
    pub captcha_ticket: Option<SecretString>,
}

pub struct DatabaseSessions<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) sign_up: SignUp<'a>,
    pub(crate) steps: Steps<'a>,
}

impl DatabaseSessions<'_> {
    pub async fn for_external_user(
        &self,
        requester: &RequestContext,
        token: ApiToken,
        wanted: Wanted,
        user: ExternalUser,
    ) -> Result<DatabaseSession> {
        if !api_tokens::covers(&token, &wanted.database) {
            return Err(Error::Forbidden(
                "This API token does not cover that database",
            ));
        }
        user.check()?;
        wanted.check_lifetime(LONGEST_ASKED_SECONDS)?;
        let Wanted {
            database: name,
            expires_in,
        } = wanted.renewable();
        self.context
            .transaction(requester, move |tx| {
                let detail = format!("{name} by API token {} for {}", token.id, user.user_id);
                audit::record(tx, None, Action::DatabaseSession, &detail)?;
                let subject = Subject {
                    id: user.user_id,
                    email: user.email,
                    claims: user.claims,
                    ..Subject::default()
                };
                database_tokens::mint(tx, &name, subject, expires_in)
            })
            .await
    }

    /// For a main-password session, or an OAuth grant that names the database.
    pub async fn for_caller(&self, caller: &Caller, wanted: Wanted) -> Result<DatabaseSession> {
        match caller.access.permissions() {
            Some(granted) => wanted.check_granted(granted)?,
            None => caller.require(Scope::Access)?,
        }
        self.check_for_account(&wanted).await?;
        let parent = Parent {
            session_id: caller.session_id().ok_or(Error::BadScope)?.to_owned(),
            may_see_email: caller.may_see_email(),
        };
        let wanted = match caller.access.permissions() {
            Some(_) => wanted.renewable(),
            None => wanted,
        };
        caller
            .transaction(self.context, move |tx, account| {
                start_under(tx, &wanted, &account, parent)
            })
            .await
    }

    /// For an OpenID login whose scope names the database.
    pub async fn for_login(
        &self,
        requester: &RequestContext,
        login: OpenIdGrant,
        wanted: Wanted,
    ) -> Result<DatabaseSession> {
        wanted.check_granted(
            &login
                .scope
                .databases()
                .into_iter()
                .map(Permission::Database)
                .collect(),
        )?;
        self.check_for_account(&wanted).await?;
        let parent = Parent {
            session_id: login.session_id().to_owned(),
            may_see_email: login.scope.has("email"),
        };
        self.context
            .transaction(requester, move |tx| {
                let login =
                    OpenIdGrant::lock(tx, &parent.session_id)?.ok_or(Error::RevokedToken)?;
                start_under(tx, &wanted.renewable(), &login.account, parent)
            })
            .await
    }

    /// An app password that was given to a Bluesky client must not open other apps.
    pub async fn log_in(
        &self,
        requester: &RequestContext,
        wanted: Wanted,
        request: LoginRequest,
    ) -> Result<DatabaseSession> {
        self.check_for_account(&wanted).await?;
        let Steps {
            password,
            second_factor,
            counts,
        } = &self.steps;
        let policy = LoginPolicy::MAIN_PASSWORD_ONLY;
        counts
            .count(async {
                let password = password
                    .verify(requester, &request.identifier, request.password, policy)
                    .await?;
                let code = second_factor
                    .require(requester, &password, request.code)
                    .await?;
                self.context
                    .transaction(requester, move |tx| {
                        let login = steps::complete(tx, password, code)?;
                        start(tx, &wanted, &login.account)
                    })
                    .await
            })
            .await
    }

    pub async fn sign_up(
        &self,
        requester: &RequestContext,
        wanted: Wanted,
        user: NewUser,
    ) -> Result<DatabaseSession> {
        self.check_for_account(&wanted).await?;
        let config = &self.context.config;
        let request = SignUpRequest {
            handle: match user.handle {
                Some(typed) => handle_rules::complete(config, &typed),
                None => handle_rules::make_up(config),
            },
            email: user.email.clone(),
            credential: FirstCredential::Password(user.password),
            invite_code: user.invite_code,
            captcha_ticket: user.captcha_ticket,
            identity: IdentitySource::default(),
        };
        let prepared = match self.sign_up.prepare(requester, request).await {
            // Someone who signs up twice logs in by their address here, and must hear of that.
            Err(Error::HandleNotAvailable)
                if self.context.find_account(&user.email).await?.is_some() =>
            {
                return Err(Error::EmailNotAvailable);
            }
            other => other?,
        };
        self.context
            .transaction(requester, move |tx| {
                let account = sign_up::complete(tx, prepared)?;
                start(tx, &wanted, &account)
            })
            .await
    }

    pub async fn verify(&self, token: &str) -> Result<DatabaseClaims> {
        database_tokens::verify(self.context, token).await
    }

    async fn check_for_account(&self, wanted: &Wanted) -> Result<()> {
        let database = databases::find(self.context, &wanted.database).await?;
        let database = database.ok_or(Error::DatabaseNotFound)?;
        if !database.for_accounts {
            return Err(Error::Forbidden(
                "That database does not take this service's accounts",
            ));
        }
        wanted.check_lifetime(database.ttl_seconds.max(LONGEST_ASKED_SECONDS))
    }
}

/// The session that a token is made in, and ends with.
struct Parent {
    session_id: String,
    may_see_email: bool,
}

/// For a login that gives nothing but the token. It gets a session, which its owner can end.
fn start(tx: &mut Transaction, wanted: &Wanted, account: &Account) -> Result<DatabaseSession> {
    let id = random::id();
    let parent = Parent {
        session_id: id.clone(),
        may_see_email: true,
    };
    let issued = start_under(tx, wanted, account, parent)?;
    let end = issued.expires_at;
    // No guard takes this kind of session, so its scope allows nothing.
    let rights = SessionRights::of_app(end, Lineage::default());
    lifetime::begin(tx, account, &id, SessionKind::Database, rights, end)?;
    Ok(issued)
}

fn start_under(
    tx: &mut Transaction,
    wanted: &Wanted,
    account: &Account,
    parent: Parent,
) -> Result<DatabaseSession> {
    let mut subject = admit(tx, &wanted.database, account)?;
    subject.session_id = Some(parent.session_id);
    subject.email.take_if(|_| !parent.may_see_email);
    database_tokens::mint(tx, &wanted.database, subject, wanted.expires_in)
}

fn admit(tx: &mut Transaction, database: &Audience, account: &Account) -> Result<Subject> {
    if !account.status.is_active() {
        return Err(Error::Inactive(account.status));
    }
    if account.awaits_confirmation() {
        // The sign-up that led here stands.
        return tx.commit_and_refuse(Error::Unconfirmed);
    }
    audit::record(
        tx,
        account.id,
        Action::DatabaseSession,
        &database.to_string(),
    )?;
    Ok(Subject {
        id: account.did.to_string(),
        email: account.email.as_ref().map(Email::to_string),
        password_version: Some(account.password_version),
        ..Subject::default()
    })
}
