//! Database sessions: short-lived, stateless tokens for an operator's own apps, each audience under its own key.

use std::time::Duration;

use pds_crypto::jwt::{Jwt, NotBefore, SharedKey, Signer};
use pds_crypto::{base32_lower, random};
pub use pds_store::api_tokens::ApiToken;
pub use pds_store::databases::Database;
use pds_store::{api_tokens, databases};
use pds_types::{Audience, DAY, Did, Email, Password, Slug, Timestamp};
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize};

use crate::account::sign_up::{IdentitySource, SignUpRequest};
use crate::foundation::audit::Action;
use crate::foundation::transaction::Transaction;
use crate::sign_in::login::LoginPolicy;
use crate::sign_in::steps::LoginRequest;
use crate::{Account, Caller, Error, Origin, Result};

/// Tells an API token from an access token, and lets secret scanners find a leaked one.
pub const API_TOKEN_PREFIX: &str = "pdsauth_";
const LONGEST_LIFE: Duration = DAY.saturating_mul(7);

#[derive(Debug, Serialize, Deserialize)]
pub struct Claims {
    iss: String,
    aud: String,
    sub: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    email: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    role: Option<String>,
    /// The version of the account's password. Only the tokens of this service's accounts have one.
    #[serde(skip_serializing_if = "Option::is_none")]
    ver: Option<i64>,
    iat: i64,
    exp: i64,
    #[serde(default, skip_serializing)]
    nbf: NotBefore,
}

/// Whom a token is for.
struct Subject {
    id: String,
    email: Option<String>,
    password_version: Option<i64>,
}

pub struct DatabaseSession {
    pub token: SecretString,
    pub expires_at: Timestamp,
    pub expires_in: i64,
}

/// A user whom the caller vouches for.
pub struct ExternalUser {
    pub user_id: String,
    pub email: Option<String>,
    pub expires_in: Option<i64>,
}

pub struct NewUser {
    pub email: Email,
    pub password: Password,
    pub handle: Option<String>,
    pub invite_code: Option<SecretString>,
}

const OPERATOR: &Origin = &Origin::OPERATOR;

use_cases!(Databases, databases);

/// What the operator does.
impl Databases<'_> {
    pub async fn create(
        self,
        name: &Audience,
        role: Option<String>,
        life: Duration,
        for_accounts: bool,
    ) -> Result<Database> {
        if !(Duration::from_secs(1)..=LONGEST_LIFE).contains(&life) {
            return Err(Error::invalid_request(
                "A session's life must be from 1 second to 7 days",
            ));
        }
        // To PostgreSQL, the role `none` means the connection's own.
        if role.as_ref().is_some_and(|role| {
            !(1..=63).contains(&role.len()) || role == "none" || role.contains(char::is_control)
        }) {
            return Err(Error::invalid_request(
                "The role must be a PostgreSQL role's name",
            ));
        }
        let (name, ttl_seconds) = (name.to_string(), life.as_secs() as i64);
        let database = Database {
            name,
            sealed_key: None,
            ttl_seconds,
            role,
            for_accounts,
            tokens_min_iat: 0,
            created_at: self.now(),
        };
        self.transaction(OPERATOR, move |tx| {
            if !databases::insert(tx.db, &database)? {
                return Err(Error::invalid_request("That database exists already"));
            }
            tx.audit(
                None,
                Action::DatabaseChanged,
                &format!("{} created", database.name),
            )?;
            Ok(database)
        })
        .await
    }

    pub async fn list(self) -> Result<Vec<Database>> {
        Ok(self.store.read_many(databases::all).await?)
    }

    pub async fn delete(self, name: &Audience) -> Result<()> {
        self.manage(name, "deleted", |tx, database| {
            Ok(databases::delete(tx.db, &database.name)?)
        })
        .await
    }

    /// The text that other JWT libraries take as their secret.
    pub async fn key(self, name: &Audience) -> Result<SecretString> {
        self.manage(name, "key shown", |tx, database| tx.key_of(&database))
            .await
    }

    /// Every token under the old key is refused, here and wherever the new key is given.
    pub async fn rotate_key(self, name: &Audience) -> Result<()> {
        self.manage(name, "key rotated", |tx, database| {
            Ok(databases::save(
                tx.db,
                &Database {
                    sealed_key: None,
                    ..database
                },
            )?)
        })
        .await
    }

    /// Refuses every token so far. `iat` counts whole seconds, so the floor is the next one, which this returns.
    pub async fn revoke_all(self, name: &Audience) -> Result<Timestamp> {
        self.manage(name, "tokens revoked", |tx, database| {
            let tokens_min_iat = tx.now.seconds().max(database.tokens_min_iat) + 1;
            databases::save(
                tx.db,
                &Database {
                    tokens_min_iat,
                    ..database
                },
            )?;
            Ok(Timestamp::from_seconds(tokens_min_iat))
        })
        .await
    }

    async fn manage<T: Send + 'static>(
        self,
        name: &Audience,
        what: &'static str,
        steps: impl FnOnce(&mut Transaction, Database) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let name = name.to_string();
        self.transaction(OPERATOR, move |tx| {
            let database = databases::lock(tx.db, &name)?.ok_or(Error::DatabaseNotFound)?;
            tx.audit(None, Action::DatabaseChanged, &format!("{name} {what}"))?;
            steps(tx, database)
        })
        .await
    }

    /// With no `databases` it covers the namespace, later databases included.
    pub async fn create_api_token(
        self,
        namespace: &Slug,
        databases: &[Slug],
    ) -> Result<(ApiToken, SecretString)> {
        let secret = format!("{API_TOKEN_PREFIX}{}", base32_lower(&random::bytes::<25>()));
        let token = ApiToken {
            id: format!("{:.12}", random::id()),
            token_digest: self.keys.vault.digest("API token", &secret),
            namespace: namespace.to_string(),
            databases: databases
                .iter()
                .map(Slug::as_str)
                .collect::<Vec<_>>()
                .join(" "),
            created_at: self.now(),
        };
        self.transaction(OPERATOR, move |tx| {
            api_tokens::insert(tx.db, &token)?;
            tx.audit(None, Action::ApiTokenCreated, &token.id)?;
            Ok((token, secret.into()))
        })
        .await
    }

    pub async fn api_tokens(self) -> Result<Vec<ApiToken>> {
        Ok(self.store.read_many(api_tokens::all).await?)
    }

    pub async fn revoke_api_token(self, id: String) -> Result<()> {
        self.transaction(OPERATOR, move |tx| match api_tokens::delete(tx.db, &id)? {
            true => tx.audit(None, Action::ApiTokenRevoked, &id),
            false => Err(Error::invalid_request("No API token has that id")),
        })
        .await
    }
}

/// What apps do.
impl Databases<'_> {
    pub async fn authenticate_api_token(self, secret: &str) -> Result<ApiToken> {
        let digest = self.keys.vault.digest("API token", secret);
        self.store
            .read(move |db| api_tokens::by_digest(db, &digest))
            .await?
            .ok_or(Error::InvalidToken)
    }

    pub async fn vouch(
        self,
        origin: &Origin,
        token: ApiToken,
        name: Audience,
        user: ExternalUser,
    ) -> Result<DatabaseSession> {
        let in_scope = token.databases.is_empty()
            || token
                .databases
                .split(' ')
                .any(|slug| slug == name.database.as_str());
        if token.namespace != name.namespace.as_str() || !in_scope {
            return Err(Error::Forbidden(
                "This API token does not cover that database",
            ));
        }
        let ExternalUser {
            user_id,
            email,
            expires_in,
        } = user;
        for (valid, rule) in [
            (
                (1..=256).contains(&user_id.chars().count()),
                "userId must have 1 to 256 characters",
            ),
            (
                email
                    .as_ref()
                    .is_none_or(|email| email.chars().count() <= 320),
                "email must have at most 320 characters",
            ),
            (
                expires_in.is_none_or(|seconds| (60..=86400).contains(&seconds)),
                "expiresIn must be from 60 to 86400",
            ),
        ] {
            valid
                .then_some(())
                .ok_or_else(|| Error::invalid_request(rule))?;
        }
        self.transaction(origin, move |tx| {
            tx.audit(
                None,
                Action::DatabaseSession,
                &format!("{name} by API token {} for {user_id}", token.id),
            )?;
            let subject = Subject {
                id: user_id,
                email,
                password_version: None,
            };
            tx.mint_for_database(&name, subject, expires_in.unwrap_or(3600))
        })
        .await
    }

    pub async fn exchange(self, caller: &Caller, name: Audience) -> Result<DatabaseSession> {
        self.check_open_to_accounts(&name).await?;
        self.transaction_as(caller, move |tx, account| {
            tx.admit_to_database(&name, &account)
        })
        .await
    }

    /// Takes only the main password: an app password that was given to a Bluesky client must not open other apps.
    pub async fn login(
        self,
        origin: &Origin,
        name: Audience,
        attempt: LoginRequest,
    ) -> Result<DatabaseSession> {
        self.check_open_to_accounts(&name).await?;
        let steps = self.sign_in_steps();
        steps
            .counts
            .count(async {
                let policy = LoginPolicy::MAIN_PASSWORD_ONLY;
                let password = steps
                    .password
                    .verify(origin, &attempt.identifier, attempt.password, policy)
                    .await?;
                let code = steps
                    .second_factor
                    .require(origin, &password, attempt.code)
                    .await?;
                self.transaction(origin, move |tx| {
                    let login = crate::sign_in::steps::complete(tx, password, code)?;
                    tx.admit_to_database(&name, &login.account)
                })
                .await
            })
            .await
    }

    pub async fn sign_up(
        self,
        origin: &Origin,
        name: Audience,
        user: NewUser,
    ) -> Result<DatabaseSession> {
        self.check_open_to_accounts(&name).await?;
        let NewUser {
            email,
            password,
            handle,
            invite_code,
        } = user;
        let handle = match handle {
            Some(typed) => self.handles().complete(&typed),
            None => crate::account::handle_rules::make_up(&self.config),
        };
        let application = SignUpRequest {
            handle,
            email,
            password,
            invite_code,
            identity: IdentitySource::default(),
        };
        let prepared = self.0.sign_up().prepare(origin, application).await?;
        self.transaction(origin, move |tx| {
            let account = crate::account::sign_up::complete(tx, prepared)?;
            tx.admit_to_database(&name, &account)
        })
        .await
    }

    async fn check_open_to_accounts(self, name: &Audience) -> Result<()> {
        let name = name.to_string();
        let database = self
            .store
            .read(move |db| databases::get(db, &name))
            .await?
            .ok_or(Error::DatabaseNotFound)?;
        database.for_accounts.then_some(()).ok_or(Error::Forbidden(
            "That database does not take this service's accounts",
        ))
    }

    pub async fn verify(self, token: &str) -> Result<Claims> {
        let jwt = Jwt::parse(token).ok_or(Error::InvalidToken)?;
        let claims: Claims = jwt.unverified_claims().ok_or(Error::InvalidToken)?;
        let name = claims
            .aud
            .parse::<Audience>()
            .map_err(|_| Error::InvalidToken)?
            .to_string();
        let database = self
            .store
            .read(move |db| databases::get(db, &name))
            .await?
            .ok_or(Error::InvalidToken)?;
        let key = signer(&self.open_key(&database)?.ok_or(Error::InvalidToken)?)?;
        match claims {
            _ if !jwt.is_signed_by(&key) || claims.iss != self.config.service_did.as_str() => {
                Err(Error::InvalidToken)
            }
            Claims { nbf, .. } if !nbf.allows(self.now()) => Err(Error::InvalidToken),
            Claims { exp, .. } if exp <= self.now().seconds() => Err(Error::ExpiredToken),
            Claims { iat, .. } if iat < database.tokens_min_iat => Err(Error::RevokedToken),
            claims => self.check_account(&claims).await.map(|()| claims),
        }
    }

    /// An account's token ends with its password, and is no good while the account is not active.
    async fn check_account(self, claims: &Claims) -> Result<()> {
        let Some(version) = claims.ver else {
            return Ok(());
        };
        let did: Did = claims.sub.parse().map_err(|_| Error::InvalidToken)?;
        match self.find(did).await? {
            Some(account) if account.status.is_active() && account.password_version == version => {
                Ok(())
            }
            _ => Err(Error::RevokedToken),
        }
    }

    fn open_key(self, database: &Database) -> Result<Option<SecretString>> {
        let open = |sealed| self.keys.vault.open(&key_context(database), sealed);
        let key = database.sealed_key.as_deref().map(open).transpose()?;
        Ok(key.map(|key| String::from_utf8_lossy(key.expose_secret()).as_ref().into()))
    }
}

fn key_context(database: &Database) -> String {
    format!("key of database {}", database.name)
}

fn signer(key: &SecretString) -> Result<SharedKey> {
    SharedKey::new(key.expose_secret().as_bytes()).map_err(Error::internal)
}

impl Transaction<'_, '_> {
    /// Makes the key if there is none. The database must be locked.
    fn key_of(&mut self, database: &Database) -> Result<SecretString> {
        if let Some(key) = self.service.databases().open_key(database)? {
            return Ok(key);
        }
        let key = random::hex_secret();
        let sealed_key = Some(
            self.service
                .keys
                .vault
                .seal(&key_context(database), key.as_bytes())?,
        );
        databases::save(
            self.db,
            &Database {
                sealed_key,
                ..database.clone()
            },
        )?;
        Ok(key.into())
    }

    fn admit_to_database(&mut self, name: &Audience, account: &Account) -> Result<DatabaseSession> {
        if !account.status.is_active() {
            return Err(Error::Inactive(account.status));
        }
        self.audit(account.id, Action::DatabaseSession, &name.to_string())?;
        let subject = Subject {
            id: account.did.to_string(),
            email: account.email.as_ref().map(Email::to_string),
            password_version: Some(account.password_version),
        };
        self.mint_for_database(name, subject, i64::MAX)
    }

    /// The token lasts for `seconds` or the database's own life, whichever is shorter.
    fn mint_for_database(
        &mut self,
        name: &Audience,
        subject: Subject,
        seconds: i64,
    ) -> Result<DatabaseSession> {
        let database =
            databases::lock(self.db, &name.to_string())?.ok_or(Error::DatabaseNotFound)?;
        let key = signer(&self.key_of(&database)?)?;
        let (iat, expires_in) = (
            self.now.seconds().max(database.tokens_min_iat),
            seconds.min(database.ttl_seconds),
        );
        let (iss, exp) = (
            self.service.config.service_did.to_string(),
            iat + expires_in,
        );
        let token = key.sign_jwt(
            "JWT",
            &Claims {
                iss,
                aud: database.name,
                sub: subject.id,
                email: subject.email,
                role: database.role,
                ver: subject.password_version,
                iat,
                exp,
                nbf: NotBefore::default(),
            },
        )?;
        Ok(DatabaseSession {
            token,
            expires_at: Timestamp::from_seconds(exp),
            expires_in,
        })
    }
}
