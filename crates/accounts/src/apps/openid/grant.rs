//! One account's grant to an OpenID client.

use pds_store::openid_clients::OpenIdClient;
use pds_store::openid_logins::LoginRow;
use pds_store::{self as store, Db};
use pds_types::{Slug, Timestamp};
use secrecy::{ExposeSecret, SecretString};
use serde_json::{Value, json};

use super::profiles::Profiles;
use super::scope::OpenIdScope;
use crate::apps::code_grant::CodeGrant;
use crate::foundation::context::Context;
use crate::foundation::limits::LimitKey;
use crate::foundation::transaction::Transaction;
use crate::{Account, Keys, Result};

pub(super) const CODE_PREFIX: &str = "oidc-code-";

pub struct OpenIdGrant {
    pub account: Account,
    pub client: OpenIdClient,
    /// The token in hand may have less than the row.
    pub scope: OpenIdScope,
    pub(super) row: LoginRow,
    groups: Vec<Slug>,
}

impl OpenIdGrant {
    pub(super) async fn find(context: &Context, session_id: &str) -> Result<Option<Self>> {
        let now = context.now();
        Ok(context
            .store
            .read_by(session_id, move |db, id| Self::read(db, id, now))
            .await?)
    }

    /// Locks its account.
    pub(crate) fn lock(tx: &mut Transaction, session_id: &str) -> Result<Option<Self>> {
        let Some((.., owner)) = store::openid_logins::get(tx.db, session_id, tx.now)? else {
            return Ok(None);
        };
        tx.lock_account(owner)?;
        // Read again: it may have changed or ended while we waited for the lock.
        Ok(Self::read(tx.db, session_id, tx.now)?)
    }

    fn read(db: &mut Db, session_id: &str, now: Timestamp) -> store::Result<Option<Self>> {
        let Some((row, client, owner)) = store::openid_logins::get(db, session_id, now)? else {
            return Ok(None);
        };
        let groups = store::groups::of_account(db, owner)?;
        Ok(store::accounts::get(db, owner)?.map(|account| Self {
            account,
            client,
            scope: OpenIdScope::known_in(&row.scope),
            row,
            groups,
        }))
    }

    pub fn session_id(&self) -> &str {
        &self.row.session_id
    }

    /// A client's server calls for all of its users from one address.
    pub fn limit_key(&self) -> LimitKey {
        LimitKey::of_session(self.session_id())
    }

    /// Whether the client may be told of the account now. A deactivation only pauses a login.
    pub(super) fn is_admitted(&self) -> bool {
        self.account.status.is_active()
            && !self.account.awaits_confirmation()
            && self.client.admits(&self.groups)
    }

    /// What the scope lets the client know, as it is now.
    pub(super) async fn claims(&self, context: &Context, profiles: &Profiles) -> Value {
        let Self { account, scope, .. } = self;
        let mut claims = json!({ "sub": account.did });
        if scope.has("profile") {
            let profile = profiles.of(context, account).await;
            // Several apps refuse a login without one.
            claims["name"] = json!(
                profile
                    .name
                    .unwrap_or_else(|| account.shown_handle().to_string())
            );
            if let Some(handle) = &account.handle {
                claims["preferred_username"] = json!(handle);
            }
            if let Some(picture) = profile.picture {
                claims["picture"] = json!(picture);
            }
        }
        if let Some(email) = account.email.as_ref().filter(|_| scope.has("email")) {
            claims["email"] = json!(email);
            claims["email_verified"] = account.email_confirmed().into();
        }
        if scope.has("groups") {
            claims["groups"] = json!(self.groups);
        }
        claims
    }

    pub(super) fn as_code_grant(&self) -> CodeGrant<'_> {
        CodeGrant {
            account: &self.account,
            session_id: &self.row.session_id,
            app: &self.client.name,
            redirect_uri: &self.row.redirect_uri,
            code_challenge: self.row.code_challenge.as_deref(),
            refresh_digest: self.row.refresh_digest.as_deref(),
            issued_at: self.row.issued_at,
        }
    }
}

pub(super) fn code_digest(keys: &Keys, code: &SecretString) -> String {
    keys.vault.digest("OpenID code", code.expose_secret())
}
