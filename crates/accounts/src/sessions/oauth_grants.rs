//! OAuth grants, from the pushed request to the last refresh. A grant is a session like any other, so whatever
//! ends sessions ends it, and its code too.
//!
//! Checking clients and their requests is the `oauth` crate's part.

use std::time::Duration;

use pds_crypto::jwk::{Jwk, s256};
use pds_crypto::{SigningKey, random, secrets_match};
use pds_store::oauth::{self, GrantRow};
use pds_store::sessions::{self, SessionKind};
use pds_types::{DAY, Did, MINUTE, Permissions, Scope, Timestamp};
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize};

use crate::foundation::audit::Action;
use crate::foundation::transaction::Transaction;
use crate::sessions::bearer::SessionRights;
use crate::{Account, Caller, Error, Origin, Result};

/// Long enough to sign up, or to fetch a code from one's mail.
pub const REQUEST_LIFE: Duration = MINUTE.saturating_mul(10);
const CODE_LIFE: Duration = MINUTE;
pub(crate) const ACCESS_LIFE: Duration = MINUTE.saturating_mul(15);
/// In all, for a public client.
const PUBLIC_LIFE: Duration = DAY.saturating_mul(14);
/// From each refresh, for a confidential client.
const CONFIDENTIAL_LIFE: Duration = DAY.saturating_mul(180);

const UNKNOWN: Error = Error::InvalidGrant("It is unknown, expired or revoked");

/// What a client has asked for, once that has been checked. Stored as JSON, so new fields need defaults.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct AuthorizationRequest {
    pub client_id: String,
    /// Names the key with which a confidential client signed. The grant is bound to it.
    pub client_key: Option<String>,
    /// The thumbprint of the DPoP key. `None` only before the code is redeemed.
    pub dpop_key: Option<String>,
    pub redirect_uri: String,
    pub answer_in_fragment: bool,
    pub state: String,
    pub code_challenge: String,
    /// With its permission sets expanded.
    pub scope: String,
    /// The NSID and title of each of those sets.
    pub sets: Vec<(String, String)>,
    pub refreshable: bool,
    pub login_hint: Option<String>,
    pub prompt: Option<String>,
    pub pushed_at: Timestamp,
}

impl AuthorizationRequest {
    /// Handing an app such power takes what using it on the account pages does.
    pub fn needs_recent_login(&self) -> bool {
        Permissions::known_in(&self.scope).manages_account()
    }
}

/// A client that has authenticated, as far as its kind does, and the DPoP key that it proved.
pub struct AuthenticatedClient {
    pub client_id: String,
    pub client_key: Option<String>,
    pub dpop_key: String,
}

pub struct GrantTokens {
    pub access_token: SecretString,
    pub refresh_token: Option<SecretString>,
    pub expires_in: u64,
    pub scope: String,
    pub subject: Did,
}

fn parse(terms: &str) -> Result<AuthorizationRequest> {
    serde_json::from_str(terms).map_err(Error::internal)
}

/// A refresh token is `ref-<session>-<secret>`, so that a replayed one can be traced to its session.
fn session_of(refresh_token: &SecretString) -> String {
    refresh_token
        .expose_secret()
        .split('-')
        .nth(1)
        .unwrap_or_default()
        .to_owned()
}

use_cases!(Grants, grants);

impl Grants<'_> {
    /// The key that verifies hosted accounts' tokens. Those of other accounts are for this service alone.
    pub fn public_key(self) -> Option<Jwk> {
        self.keys
            .entryway
            .as_ref()
            .map(SigningKey::public_key)
            .map(Jwk)
    }

    /// Returns whether a client's assertion is new, and spends it.
    pub async fn spend_assertion(
        self,
        client_id: &str,
        jti: &str,
        until: Timestamp,
    ) -> Result<bool> {
        let name = format!("{client_id} {jti}");
        self.transaction(&Origin::SYSTEM, move |tx| {
            tx.is_first_use("client assertion", &name, until)
        })
        .await
    }

    /// Returns the request's id.
    pub async fn push(self, origin: &Origin, terms: AuthorizationRequest) -> Result<String> {
        let id = format!("req-{}", random::id());
        let digest = self.keys.vault.digest("OAuth request", &id);
        self.transaction(origin, move |tx| {
            if !tx.is_first_use("code challenge", &terms.code_challenge, tx.now + DAY)? {
                return Err(Error::invalid_request(
                    "That code_challenge has been used before",
                ));
            }
            oauth::push_request(
                tx.db,
                &digest,
                &serde_json::to_string(&terms).map_err(Error::internal)?,
                tx.now + REQUEST_LIFE,
            )?;
            Ok(id)
        })
        .await
    }

    pub async fn pending(self, id: &str) -> Result<Option<AuthorizationRequest>> {
        let (digest, now) = (self.keys.vault.digest("OAuth request", id), self.now());
        self.store
            .read(move |db| oauth::request(db, &digest, now))
            .await?
            .as_deref()
            .map(parse)
            .transpose()
    }

    pub async fn deny(self, id: &str) -> Result<()> {
        let (digest, now) = (self.keys.vault.digest("OAuth request", id), self.now());
        Ok(self
            .store
            .write(move |tx| oauth::take_request(tx, &digest, now).map(drop))
            .await?)
    }

    /// Spends the request, and returns the authorization code.
    pub async fn approve(self, caller: &Caller, id: &str) -> Result<SecretString> {
        let (digest, code) = (
            self.keys.vault.digest("OAuth request", id),
            format!("cod-{}", random::hex_secret()),
        );
        let code_digest = self.keys.vault.digest("OAuth code", &code);
        let recent_login = caller.require_recent_login(self.now());
        self.transaction_as(caller, move |tx, account| {
            let terms = oauth::take_request(tx.db, &digest, tx.now)?;
            let terms = terms.ok_or_else(|| {
                Error::invalid_request("This request has been answered already, or has expired")
            })?;
            let requested = parse(&terms)?;
            if requested.needs_recent_login() {
                recent_login?;
            }
            let (session_id, end, client_id) =
                (random::id(), tx.now + CODE_LIFE, requested.client_id);
            // Its permissions decide what it may do. The narrowest scope is for whatever asks only about that.
            tx.open_session(
                &account,
                session_id.clone(),
                SessionKind::OAuth,
                SessionRights {
                    ends_at: Some(end),
                    ..SessionRights::of(Scope::AppPass)
                },
                end,
            )?;
            tx.audit(account.id, Action::AppAuthorized, &client_id)?;
            oauth::insert_grant(
                tx.db,
                &GrantRow {
                    session_id,
                    client_id,
                    request: terms,
                    code_digest,
                    refresh_digest: None,
                    issued_at: None,
                },
            )?;
            Ok(code.into())
        })
        .await
    }

    pub async fn redeem(
        self,
        origin: &Origin,
        code: &SecretString,
        by: AuthenticatedClient,
        redirect_uri: String,
        verifier: SecretString,
    ) -> Result<GrantTokens> {
        let digest = self.keys.vault.digest("OAuth code", code.expose_secret());
        self.transaction(origin, move |tx| {
            let session = oauth::session_with_code(tx.db, &digest)?.ok_or(UNKNOWN)?;
            let (account, grant, terms) = tx.lock_grant(&session)?.ok_or(UNKNOWN)?;
            if grant.issued_at.is_some() {
                tx.end_grant(&account, &grant, "its code was used twice")?;
                return tx.commit_and_refuse(Error::InvalidGrant(
                    "The code has been used before, so its session has ended",
                ));
            }
            check_presenter(&terms, &by)?;
            if redirect_uri != terms.redirect_uri {
                return Err(Error::InvalidGrant(
                    "redirect_uri is not the one in the request",
                ));
            }
            let verifier = verifier.expose_secret();
            if !(43..=128).contains(&verifier.len())
                || !secrets_match(s256(verifier), &terms.code_challenge)
            {
                return Err(Error::InvalidGrant(
                    "code_verifier does not match the challenge",
                ));
            }
            tx.issue_tokens(
                &account,
                grant,
                AuthorizationRequest {
                    dpop_key: Some(by.dpop_key),
                    ..terms
                },
            )
        })
        .await
    }

    pub async fn refresh(
        self,
        origin: &Origin,
        token: &SecretString,
        by: AuthenticatedClient,
    ) -> Result<GrantTokens> {
        let (session, digest) = (session_of(token), self.refresh_digest(token));
        self.transaction(origin, move |tx| {
            let (account, grant, terms) = tx
                .lock_grant(&session)?
                .filter(|(_, grant, _)| grant.refresh_digest.is_some())
                .ok_or(UNKNOWN)?;
            check_presenter(&terms, &by)?;
            if !grant
                .refresh_digest
                .as_ref()
                .is_some_and(|current| secrets_match(&digest, current))
            {
                tx.record_replay(account.id, &session)?;
                return tx.commit_and_refuse(Error::InvalidGrant(
                    "The refresh token has been used before",
                ));
            }
            tx.issue_tokens(&account, grant, terms)
        })
        .await
    }

    /// The terms behind one of this client's live refresh or access tokens.
    pub async fn request_behind(
        self,
        token: &SecretString,
        client_id: &str,
    ) -> Result<Option<AuthorizationRequest>> {
        self.find_grant(token, client_id)
            .await?
            .map(|grant| parse(&grant.request))
            .transpose()
    }

    /// Ends the grant behind such a token. Any other is ignored.
    pub async fn revoke(
        self,
        origin: &Origin,
        token: &SecretString,
        client_id: &str,
    ) -> Result<()> {
        let Some(found) = self.find_grant(token, client_id).await? else {
            return Ok(());
        };
        self.transaction(origin, move |tx| {
            match tx.lock_grant(&found.session_id)? {
                Some((account, grant, _)) => tx.end_grant(&account, &grant, "by the app"),
                None => Ok(()),
            }
        })
        .await
    }

    async fn find_grant(self, token: &SecretString, client_id: &str) -> Result<Option<GrantRow>> {
        let of_access_token = self
            .verify_oauth_token(token.expose_secret())
            .ok()
            .map(|claims| claims.sid);
        let (session, now) = (
            of_access_token.clone().unwrap_or_else(|| session_of(token)),
            self.now(),
        );
        let found = self
            .store
            .read(move |db| oauth::grant(db, &session, now))
            .await?
            .map(|(grant, _)| grant);
        let is_current = |grant: &GrantRow| {
            grant
                .refresh_digest
                .as_ref()
                .is_some_and(|current| secrets_match(self.refresh_digest(token), current))
        };
        Ok(found.filter(|grant| {
            grant.client_id == client_id && (of_access_token.is_some() || is_current(grant))
        }))
    }

    fn refresh_digest(self, token: &SecretString) -> String {
        self.keys
            .vault
            .digest("OAuth refresh token", token.expose_secret())
    }
}

fn check_presenter(terms: &AuthorizationRequest, by: &AuthenticatedClient) -> Result<()> {
    if terms.client_id != by.client_id || terms.client_key != by.client_key {
        return Err(Error::InvalidGrant(
            "It was issued to another client, or under another of its keys",
        ));
    }
    match &terms.dpop_key {
        Some(bound) if *bound != by.dpop_key => {
            Err(Error::InvalidGrant("It is bound to another DPoP key"))
        }
        _ => Ok(()),
    }
}

impl Transaction<'_, '_> {
    fn lock_grant(
        &mut self,
        session: &str,
    ) -> Result<Option<(Account, GrantRow, AuthorizationRequest)>> {
        let Some((_, owner)) = oauth::grant(self.db, session, self.now)? else {
            return Ok(None);
        };
        let account = self.lock_account(owner)?;
        // Read again: it may have changed or ended while we waited for the lock.
        let Some((grant, _)) = oauth::grant(self.db, session, self.now)? else {
            return Ok(None);
        };
        let terms = parse(&grant.request)?;
        Ok(Some((account, grant, terms)))
    }

    fn end_grant(&mut self, account: &Account, grant: &GrantRow, why: &str) -> Result<()> {
        sessions::delete(self.db, account.id, &grant.session_id)?;
        self.audit(
            account.id,
            Action::AppRevoked,
            &format!("{} ({why})", grant.client_id),
        )
    }

    fn issue_tokens(
        &mut self,
        account: &Account,
        grant: GrantRow,
        terms: AuthorizationRequest,
    ) -> Result<GrantTokens> {
        let ends_at = match (terms.refreshable, &terms.client_key) {
            (false, _) => self.now + ACCESS_LIFE,
            (true, None) => terms.pushed_at + PUBLIC_LIFE,
            (true, Some(_)) => self.now + CONFIDENTIAL_LIFE,
        };
        sessions::set_expiry(self.db, &grant.session_id, ends_at)?;
        let refresh_token: Option<SecretString> = terms
            .refreshable
            .then(|| format!("ref-{}-{}", grant.session_id, random::hex_secret()).into());
        let expires_at = ends_at.min(self.now + ACCESS_LIFE);
        let access_token =
            self.service
                .mint_oauth_token(account, &grant.session_id, &terms, expires_at)?;
        let grant = GrantRow {
            request: serde_json::to_string(&terms).map_err(Error::internal)?,
            refresh_digest: refresh_token
                .as_ref()
                .map(|token| self.service.grants().refresh_digest(token)),
            issued_at: Some(self.now),
            ..grant
        };
        oauth::save_grant(self.db, &grant)?;
        Ok(GrantTokens {
            access_token,
            refresh_token,
            expires_in: expires_at.since(self.now).as_secs(),
            scope: terms.scope,
            subject: account.did.clone(),
        })
    }
}
