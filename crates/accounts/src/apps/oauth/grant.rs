//! One OAuth grant: whom it is bound to, how long it lives, and the tokens that it gives.

use std::time::Duration;

use pds_store as store;
use pds_store::oauth::GrantRow;
use pds_types::{DAY, Did, Timestamp, scope_granted_by};
use secrecy::SecretString;

use crate::apps::code_grant::CodeGrant;
use crate::foundation::transaction::Transaction;
use crate::sessions::oauth_requests::AuthorizationRequest;
use crate::sessions::tokens::{OAUTH_ACCESS_LIFETIME, Tokens};
use crate::sessions::{oauth_refresh_tokens as refresh_tokens, scope_references};
use crate::{Account, Error, Result};

/// In all, for a public client.
pub(crate) const PUBLIC_LIFETIME: Duration = DAY.saturating_mul(14);
/// From each refresh, for a confidential client.
const CONFIDENTIAL_LIFETIME: Duration = DAY.saturating_mul(180);

/// A client that has authenticated, as far as its kind does, and the DPoP key that it proved.
pub struct AuthenticatedClient {
    pub client_id: String,
    /// The names of the key that it signed with. Empty for a public client.
    pub key_bindings: Vec<String>,
    pub dpop_key: String,
}

pub struct GrantTokens {
    pub access_token: SecretString,
    pub refresh_token: Option<SecretString>,
    pub expires_in: u64,
    pub scope: String,
    pub subject: Did,
}

pub(super) struct OAuthGrant {
    pub account: Account,
    pub row: GrantRow,
    pub request: AuthorizationRequest,
}

impl OAuthGrant {
    pub fn new(account: Account, row: GrantRow) -> Result<Self> {
        Ok(Self {
            request: AuthorizationRequest::from_stored(&row.request)?,
            account,
            row,
        })
    }

    /// Locks its account and its session.
    pub fn lock(tx: &mut Transaction, session_id: &str) -> Result<Option<Self>> {
        let Some((_, owner)) = store::oauth::grant(tx.db, session_id, tx.now)? else {
            return Ok(None);
        };
        let account = tx.lock_account(owner)?;
        store::sessions::lock(tx.db, session_id)?;
        // Read again: it may have changed or ended while we waited for the locks.
        let found = store::oauth::grant(tx.db, session_id, tx.now)?;
        found.map(|(row, _)| Self::new(account, row)).transpose()
    }

    pub fn as_code_grant(&self) -> CodeGrant<'_> {
        CodeGrant {
            account: &self.account,
            session_id: &self.row.session_id,
            app: &self.row.client_id,
            redirect_uri: &self.request.redirect_uri,
            code_challenge: Some(&self.request.code_challenge),
            refresh_digest: self.row.refresh_digest.as_deref(),
            issued_at: self.row.issued_at,
        }
    }

    /// Binds it to whichever of the two keys it has not been bound to yet.
    pub fn bind_client(&mut self, client: &AuthenticatedClient) -> Result<()> {
        let request = &mut self.request;
        // A grant without a key is that of a client which was public then, and may have gained one.
        let has_its_key = request
            .client_key
            .as_ref()
            .is_none_or(|bound| client.key_bindings.contains(bound));
        if request.client_id != client.client_id || !has_its_key {
            return Err(Error::InvalidGrant(
                "It was issued to another client, or under another of its keys",
            ));
        }
        if request.dpop_key.iter().any(|key| *key != client.dpop_key) {
            return Err(Error::InvalidGrant("It is bound to another DPoP key"));
        }
        request.dpop_key = Some(client.dpop_key.clone());
        request.client_key = client.key_bindings.first().cloned();
        Ok(())
    }

    pub fn scope(&self) -> String {
        scope_granted_by(&self.request.scope, &self.account.did)
    }

    /// When it ends, if tokens are issued now.
    pub fn session_end(&self, now: Timestamp) -> Timestamp {
        match (self.request.refreshable, &self.request.client_key) {
            (false, _) => now + OAUTH_ACCESS_LIFETIME,
            (true, None) => self.request.pushed_at + PUBLIC_LIFETIME,
            (true, Some(_)) => now + CONFIDENTIAL_LIFETIME,
        }
    }

    /// Saves a locked grant, with `refresh_token` as its current one.
    pub fn issue_tokens(
        mut self,
        tx: &mut Transaction,
        refresh_token: SecretString,
    ) -> Result<GrantTokens> {
        store::sessions::set_expiry(tx.db, &self.row.session_id, self.session_end(tx.now))?;
        let refresh_token = self.request.refreshable.then_some(refresh_token);
        self.row.request = self.request.to_stored()?;
        self.row.refresh_digest = refresh_token
            .as_ref()
            .map(|token| refresh_tokens::digest(tx.keys, token));
        store::oauth::save_grant(tx.db, &self.row)?;
        let scope = scope_references::for_token(tx, &self.scope())?;
        self.mint(&Tokens::during(tx), &scope, refresh_token)
    }

    /// `scope` is in the form that a token carries.
    pub fn mint(
        self,
        tokens: &Tokens,
        scope: &str,
        refresh_token: Option<SecretString>,
    ) -> Result<GrantTokens> {
        let now = tokens.now;
        let expires_at = self.session_end(now).min(now + OAUTH_ACCESS_LIFETIME);
        let granted = self.scope();
        let Self {
            account,
            row,
            request,
        } = self;
        Ok(GrantTokens {
            access_token: tokens.mint_oauth(
                &account,
                &row.session_id,
                &request,
                scope,
                expires_at,
            )?,
            refresh_token,
            expires_in: expires_at.since(now).as_secs(),
            scope: granted,
            subject: account.did,
        })
    }
}
