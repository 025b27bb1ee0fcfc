//! The authorization code grant, as atproto OAuth and OpenID both run it: a code that works once,
//! refresh tokens that rotate, and the end. A grant is a session like any other, so whatever ends
//! sessions ends it, and its code too.

use std::time::Duration;

use pds_crypto::jwk::s256;
use pds_crypto::secrets_match;
use pds_store as store;
use pds_store::sessions::{Lineage, SessionKind};
use pds_types::{MINUTE, Timestamp};
use secrecy::{ExposeSecret, SecretString};

use crate::foundation::audit::{self, Action};
use crate::foundation::transaction::Transaction;
use crate::hosts::location::RepoLocation;
use crate::sessions::lifetime::{self, SessionRights};
use crate::sessions::{oauth_refresh_tokens as refresh_tokens, revocation};
use crate::{Account, Error, Result};

const CODE_LIFETIME: Duration = MINUTE.saturating_mul(5);

pub(crate) const UNKNOWN: Error = Error::InvalidGrant("It is unknown, expired or revoked");

/// Starts the session, which lapses unless its code is redeemed. `app` is for the audit log.
pub(crate) fn begin(
    tx: &mut Transaction,
    account: &Account,
    session_id: &str,
    kind: SessionKind,
    lineage: Lineage,
    app: &str,
) -> Result<()> {
    let end = tx.now + CODE_LIFETIME;
    let rights = SessionRights::of_app(end, lineage);
    lifetime::begin(tx, account, session_id, kind, rights, end)?;
    audit::record(tx, account.id, Action::AppAuthorized, app)
}

/// What these rules need of a grant of either kind, which the caller has locked and will save.
pub(crate) struct CodeGrant<'a> {
    pub account: &'a Account,
    pub session_id: &'a str,
    /// For the audit log.
    pub app: &'a str,
    pub redirect_uri: &'a str,
    pub code_challenge: Option<&'a str>,
    pub refresh_digest: Option<&'a str>,
    /// Of the current refresh token. `None` until the code is redeemed.
    pub issued_at: Option<Timestamp>,
}

pub(crate) struct Rotation {
    pub next: SecretString,
    /// The token was in its grace, so `next` is on file already.
    pub is_repeat: bool,
}

impl CodeGrant<'_> {
    /// Returns the first refresh token. A second use of the code ends the grant.
    pub fn redeem(
        &self,
        tx: &mut Transaction,
        redirect_uri: &str,
        verifier: Option<&SecretString>,
    ) -> Result<SecretString> {
        if self.issued_at.is_some() {
            self.end(tx, "its code was used twice")?;
            return tx.commit_and_refuse(Error::InvalidGrant(
                "The code has been used before, so its session has ended",
            ));
        }
        if redirect_uri != self.redirect_uri {
            return Err(Error::InvalidGrant(
                "redirect_uri is not the one in the request",
            ));
        }
        check_pkce(verifier, self.code_challenge)?;
        Ok(refresh_tokens::first(tx.keys, self.session_id))
    }

    pub fn rotate(&self, tx: &mut Transaction, used: &SecretString) -> Result<Rotation> {
        let (keys, stored) = (tx.keys, self.refresh_digest);
        let next = refresh_tokens::after(keys, self.session_id, used);
        if refresh_tokens::is_current(keys, stored, used) {
            return Ok(Rotation {
                next,
                is_repeat: false,
            });
        }
        if !refresh_tokens::was_issued(keys, self.session_id, stored, used) {
            return Err(UNKNOWN);
        }
        if self.is_grace_open(tx) && refresh_tokens::is_current(keys, stored, &next) {
            return Ok(Rotation {
                next,
                is_repeat: true,
            });
        }
        revocation::record_replay(tx, self.account.id, self.session_id)?;
        tx.commit_and_refuse(Error::InvalidGrant(
            "The refresh token has been used before",
        ))
    }

    /// Whether the token before the current one still answers.
    fn is_grace_open(&self, tx: &Transaction) -> bool {
        let grace = RepoLocation::of(self.account)
            .token_lifetimes(tx.config)
            .grace;
        self.issued_at.is_some_and(|at| tx.now.since(at) < grace)
    }

    pub fn end(&self, tx: &mut Transaction, why: &str) -> Result<()> {
        store::sessions::delete(tx.db, self.account.id, self.session_id)?;
        let detail = format!("{} ({why})", self.app);
        audit::record(tx, self.account.id, Action::AppRevoked, &detail)
    }
}

/// By the method `S256`.
fn check_pkce(verifier: Option<&SecretString>, challenge: Option<&str>) -> Result<()> {
    let fault = match (verifier.map(ExposeSecret::expose_secret), challenge) {
        (None, None) => return Ok(()),
        (Some(verifier), Some(challenge)) => {
            if (43..=128).contains(&verifier.len()) && secrets_match(s256(verifier), challenge) {
                return Ok(());
            }
            "code_verifier does not match the challenge"
        }
        (None, Some(_)) => "code_verifier is missing",
        // Someone has taken the challenge out of the request (RFC 9700, 4.8).
        (Some(_), None) => "The request had no code_challenge",
    };
    Err(Error::InvalidGrant(fault))
}
