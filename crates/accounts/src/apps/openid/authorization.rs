//! The part of an OpenID login that happens in the browser: beginning it, and signing out.

use std::collections::BTreeSet;
use std::sync::Arc;

use pds_crypto::random;
use pds_i18n::message;
use pds_store as store;
use pds_store::openid_logins::LoginRow;
use pds_store::sessions::SessionKind;
use pds_types::Scope;
use secrecy::SecretString;

use super::clients::OpenIdClient;
use super::grant::{self, CODE_PREFIX, OpenIdGrant};
use super::request::OpenIdRequest;
use super::scope::OpenIdScope;
use crate::apps::code_grant;
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::tickets::Ticket;
use crate::foundation::transaction::Transaction;
use crate::sessions::oauth_requests::OPENED_REQUEST_LIFETIME;
use crate::sessions::revocation;
use crate::{Account, Caller, Error, Keys, RequestContext, Result};

const REQUEST_PURPOSE: &str = "OpenID request";

pub struct OpenIdAuthorization<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl OpenIdAuthorization<'_> {
    pub fn seal_request(&self, request: &OpenIdRequest) -> Result<String> {
        Ticket::new(self.context, OPENED_REQUEST_LIFETIME, request.clone())
            .seal(self.context, REQUEST_PURPOSE)
    }

    pub fn open_request(&self, sealed: &str) -> Option<OpenIdRequest> {
        Some(Ticket::open(self.context, REQUEST_PURPOSE, sealed)?.content)
    }

    /// The operator vouches for a client, but only the user can open a database to it. Their word
    /// holds while a login in which they gave it lives.
    pub async fn needs_approval(&self, caller: &Caller, request: &OpenIdRequest) -> Result<bool> {
        let mut wanted = request.scope.databases();
        if wanted.is_empty() {
            return Ok(false);
        }
        let account = caller.account.id;
        let now = self.context.now();
        let live = self
            .context
            .store
            .read_many(move |db| store::openid_logins::of_account(db, account, now));
        for (row, client) in live.await? {
            // A code that is waiting does not count, or each could vouch for the next.
            if client.id == request.client_id && row.issued_at.is_some() {
                let approved = OpenIdScope::known_in(&row.scope).databases();
                wanted.retain(|name| !approved.contains(name));
            }
        }
        Ok(!wanted.is_empty())
    }

    /// Returns the authorization code.
    pub async fn begin(
        &self,
        caller: &Caller,
        request: OpenIdRequest,
        browser_id: &str,
    ) -> Result<SecretString> {
        caller.require(Scope::Access)?;
        let code = format!("{CODE_PREFIX}{}", random::hex_secret()).into();
        let keys = &self.context.keys;
        let row = LoginRow {
            session_id: random::id(),
            client_id: request.client_id,
            scope: request.scope.to_string(),
            redirect_uri: request.redirect_uri,
            code_challenge: request.code_challenge,
            nonce: request.nonce,
            signed_in_at: caller.authenticated_at().ok_or(Error::BadScope)?,
            browser_digest: (!request.scope.has("offline_access"))
                .then(|| browser_digest(keys, browser_id)),
            code_digest: grant::code_digest(keys, &code),
            refresh_digest: None,
            issued_at: None,
        };
        let approver = caller.clone();
        caller
            .transaction(self.context, move |tx, account| {
                let groups = store::groups::of_account(tx.db, account.id)?;
                let client = store::openid_clients::get(tx.db, &row.client_id)?;
                let Some(client) = client.filter(|client| client.admits(&groups)) else {
                    return Err(Error::Refused(message!("error-request-gone")));
                };
                let lineage = approver.lineage(tx)?;
                code_grant::begin(
                    tx,
                    &account,
                    &row.session_id,
                    SessionKind::OpenId,
                    lineage,
                    &client.name,
                )?;
                store::openid_logins::insert(tx.db, &row)?;
                Ok(code)
            })
            .await
    }

    /// Ends the caller's session, and the logins that they began in this browser.
    pub async fn sign_out(&self, caller: &Caller, browser_id: &str) -> Result<()> {
        let id = caller.session_id().unwrap_or_default().to_owned();
        let browser = browser_digest(&self.context.keys, browser_id);
        caller
            .transaction(self.context, move |tx, mut account| {
                end_those_of_browser(tx, &account, &browser)?;
                revocation::sign_out(tx, &mut account, &id)
            })
            .await
    }

    /// The accounts that have logins from this browser. Those may outlive its own session.
    pub async fn accounts_in(&self, browser_id: &str) -> Result<Vec<Account>> {
        let browser = browser_digest(&self.context.keys, browser_id);
        let now = self.context.now();
        let accounts = self.context.store.read_many(move |db| {
            let logins = store::openid_logins::of_browser(db, &browser, now)?;
            let owners = BTreeSet::from_iter(logins.into_iter().map(|(_, owner)| owner));
            let found = owners.into_iter().map(|id| store::accounts::get(db, id));
            found.filter_map(store::Result::transpose).collect()
        });
        Ok(accounts.await?)
    }

    /// As `sign_out`, for an account whose session in this browser has lapsed.
    pub async fn sign_out_lapsed(
        &self,
        requester: &RequestContext,
        account: &Account,
        browser_id: &str,
    ) -> Result<()> {
        let browser = browser_digest(&self.context.keys, browser_id);
        self.end_in_browser(requester, account, browser).await
    }

    /// As `sign_out_lapsed`, for the browser in which a login began. That may have lost every cookie
    /// of ours since.
    pub async fn sign_out_where_begun(
        &self,
        requester: &RequestContext,
        client: &OpenIdClient,
        session_id: &str,
    ) -> Result<()> {
        let found = OpenIdGrant::find(self.context, session_id).await?;
        let Some(OpenIdGrant { account, row, .. }) =
            found.filter(|login| login.client.id == client.id)
        else {
            return Ok(());
        };
        let Some(browser) = row.browser_digest else {
            return Ok(());
        };
        self.end_in_browser(requester, &account, browser).await
    }

    async fn end_in_browser(
        &self,
        requester: &RequestContext,
        account: &Account,
        browser: String,
    ) -> Result<()> {
        self.context
            .transaction_on(requester, account, move |tx, account| {
                end_those_of_browser(tx, &account, &browser)?;
                audit::record(tx, account.id, Action::Logout, "")
            })
            .await
    }

    /// Ends one of a client's logins, at its own request.
    pub async fn end(
        &self,
        requester: &RequestContext,
        client: &OpenIdClient,
        session_id: &str,
    ) -> Result<()> {
        let found = OpenIdGrant::find(self.context, session_id).await?;
        let Some(login) = found.filter(|login| login.client.id == client.id) else {
            return Ok(());
        };
        self.context
            .transaction(requester, move |tx| {
                match OpenIdGrant::lock(tx, login.session_id())? {
                    Some(login) => login.as_code_grant().end(tx, "by the app"),
                    None => Ok(()),
                }
            })
            .await
    }
}

fn end_those_of_browser(tx: &mut Transaction, account: &Account, browser: &str) -> Result<()> {
    for (session, _) in store::openid_logins::of_browser(tx.db, browser, tx.now)? {
        // Another account's is not deleted.
        store::sessions::delete(tx.db, account.id, &session)?;
    }
    Ok(())
}

fn browser_digest(keys: &Keys, browser_id: &str) -> String {
    keys.vault.digest("browser of an OpenID login", browser_id)
}
