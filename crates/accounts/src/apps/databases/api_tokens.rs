//! The tokens with which an operator's own servers ask for database sessions.

use std::sync::Arc;

use pds_crypto::{base32_lower, random};
use pds_store as store;
pub use pds_store::api_tokens::ApiToken;
use pds_types::{Audience, Slug};
use secrecy::SecretString;

use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::{Error, RequestContext, Result};

/// Tells an API token from an access token, and lets secret scanners find a leaked one.
pub const API_TOKEN_PREFIX: &str = "pdsauth_";

pub struct ApiTokens<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl ApiTokens<'_> {
    /// With no `databases` it covers the namespace, later databases included.
    pub async fn create(
        &self,
        namespace: &Slug,
        databases: &[Slug],
    ) -> Result<(ApiToken, SecretString)> {
        let secret = format!("{API_TOKEN_PREFIX}{}", base32_lower(&random::bytes::<25>()));
        let databases: Vec<_> = databases.iter().map(Slug::as_str).collect();
        let token = ApiToken {
            id: format!("{:.12}", random::id()),
            token_digest: self.digest(&secret),
            namespace: namespace.to_string(),
            databases: databases.join(" "),
            created_at: self.context.now(),
        };
        self.context
            .transaction(&RequestContext::OPERATOR, move |tx| {
                store::api_tokens::insert(tx.db, &token)?;
                audit::record(tx, None, Action::ApiTokenCreated, &token.id)?;
                Ok((token, secret.into()))
            })
            .await
    }

    pub async fn list(&self) -> Result<Vec<ApiToken>> {
        Ok(self.context.store.read_many(store::api_tokens::all).await?)
    }

    pub async fn revoke(&self, id: String) -> Result<()> {
        self.context
            .transaction(&RequestContext::OPERATOR, move |tx| {
                if !store::api_tokens::delete(tx.db, &id)? {
                    return Err(Error::invalid_request("No API token has that id"));
                }
                audit::record(tx, None, Action::ApiTokenRevoked, &id)
            })
            .await
    }

    pub async fn authenticate(&self, secret: &str) -> Result<ApiToken> {
        let digest = self.digest(secret);
        let found = self
            .context
            .store
            .read(move |db| store::api_tokens::by_digest(db, &digest))
            .await?;
        found.ok_or(Error::InvalidToken)
    }

    fn digest(&self, secret: &str) -> String {
        self.context.keys.vault.digest("API token", secret)
    }
}

pub(super) fn covers(token: &ApiToken, name: &Audience) -> bool {
    let mut listed = token.databases.split(' ');
    let covers_database =
        token.databases.is_empty() || listed.any(|slug| slug == name.database.as_str());
    token.namespace == name.namespace.as_str() && covers_database
}
