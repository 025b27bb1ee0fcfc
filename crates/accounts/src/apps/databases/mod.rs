//! The operator's list of databases. Each is an audience of tokens, under a key of its own.

pub mod api_tokens;
pub mod database_keys;
pub mod database_sessions;
pub mod database_tokens;
pub mod extra_claims;

use std::sync::Arc;
use std::time::Duration;

use pds_store as store;
pub use pds_store::databases::Database;
use pds_types::{Audience, DAY, Timestamp};
use serde_json::Value;

use self::database_keys::{DatabaseKey, VerifyingKey};
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::{Error, RequestContext, Result};

const LONGEST_LIFETIME: Duration = DAY.saturating_mul(7);

pub struct NewDatabase {
    pub name: Audience,
    pub role: Option<String>,
    pub life: Duration,
    pub for_accounts: bool,
    pub is_asymmetric: bool,
}

pub struct Databases<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl Databases<'_> {
    pub async fn create(&self, new: NewDatabase) -> Result<Database> {
        let NewDatabase {
            name,
            role,
            life,
            for_accounts,
            is_asymmetric,
        } = new;
        if !(Duration::from_secs(1)..=LONGEST_LIFETIME).contains(&life) {
            return Err(Error::invalid_request(
                "A session's life must be from 1 second to 7 days",
            ));
        }
        if !role.as_deref().is_none_or(is_role_name) {
            return Err(Error::invalid_request(
                "The role must be a PostgreSQL role's name",
            ));
        }
        let mut database = Database {
            name: name.to_string(),
            sealed_key: None,
            ttl_seconds: life.as_secs() as i64,
            role,
            for_accounts,
            tokens_min_iat: 0,
            created_at: self.context.now(),
            is_asymmetric,
        };
        self.context
            .transaction(&RequestContext::OPERATOR, move |tx| {
                if !store::databases::insert(tx.db, &database)? {
                    return Err(Error::invalid_request("That database exists already"));
                }
                DatabaseKey::ensure(tx, &mut database)?;
                record_change(tx, &database, "created")?;
                Ok(database)
            })
            .await
    }

    pub async fn list(&self) -> Result<Vec<Database>> {
        Ok(self.context.store.read_many(store::databases::all).await?)
    }

    pub async fn takes_accounts(&self, name: &Audience) -> Result<bool> {
        Ok(find(self.context, name)
            .await?
            .is_some_and(|database| database.for_accounts))
    }

    pub async fn delete(&self, name: &Audience) -> Result<()> {
        self.transaction(name, |tx, database| {
            store::databases::delete(tx.db, &database.name)?;
            record_change(tx, &database, "deleted")
        })
        .await
    }

    pub async fn key(&self, name: &Audience) -> Result<VerifyingKey> {
        self.transaction(name, |tx, mut database| {
            record_change(tx, &database, "key shown")?;
            Ok(DatabaseKey::ensure(tx, &mut database)?.for_verifiers())
        })
        .await
    }

    /// For anyone. A database with a secret is not told apart from one that does not exist.
    pub async fn jwks(&self, name: &Audience) -> Result<Value> {
        let database = find(self.context, name)
            .await?
            .ok_or(Error::DatabaseNotFound)?;
        let key = DatabaseKey::open(&self.context.keys, &database)?;
        match key.map(DatabaseKey::for_verifiers) {
            Some(VerifyingKey::Jwks(jwks)) => Ok(jwks),
            _ => Err(Error::DatabaseNotFound),
        }
    }

    /// Every token under the old key is refused, here and wherever the new key is given.
    pub async fn rotate_key(&self, name: &Audience) -> Result<()> {
        self.transaction(name, |tx, mut database| {
            database.sealed_key = None;
            DatabaseKey::ensure(tx, &mut database)?;
            record_change(tx, &database, "key rotated")
        })
        .await
    }

    /// Refuses every token so far. `iat` counts whole seconds, so the floor is the next one, which
    /// this returns.
    pub async fn revoke_all(&self, name: &Audience) -> Result<Timestamp> {
        self.transaction(name, |tx, mut database| {
            database.tokens_min_iat = tx.now.seconds().max(database.tokens_min_iat) + 1;
            store::databases::save(tx.db, &database)?;
            record_change(tx, &database, "tokens revoked")?;
            Ok(Timestamp::from_seconds(database.tokens_min_iat))
        })
        .await
    }

    async fn transaction<T: Send + 'static>(
        &self,
        name: &Audience,
        steps: impl FnOnce(&mut Transaction, Database) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let name = name.clone();
        self.context
            .transaction(&RequestContext::OPERATOR, move |tx| {
                let database = lock(tx, &name)?;
                steps(tx, database)
            })
            .await
    }
}

pub(super) async fn find(context: &Context, name: &Audience) -> Result<Option<Database>> {
    let name = name.to_string();
    let database = context
        .store
        .read(move |db| store::databases::get(db, &name))
        .await?;
    Ok(database)
}

pub(super) fn lock(tx: &mut Transaction, name: &Audience) -> Result<Database> {
    store::databases::lock(tx.db, &name.to_string())?.ok_or(Error::DatabaseNotFound)
}

fn is_role_name(role: &str) -> bool {
    // To PostgreSQL, the role `none` means the connection's own.
    (1..=63).contains(&role.len()) && role != "none" && !role.contains(char::is_control)
}

fn record_change(tx: &mut Transaction, database: &Database, what: &str) -> Result<()> {
    let detail = format!("{} {what}", database.name);
    audit::record(tx, None, Action::DatabaseChanged, &detail)
}
