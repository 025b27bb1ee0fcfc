//! Ending sessions so that they stay ended.
//!
//! A host cannot know that a session has ended. It goes on forwarding that session's calls, under a service token that
//! names no session. So for as long as an ended token could be alive, we take no changes from the host.

use std::time::Duration;

use pds_store::sessions::{self, SessionKind};
use pds_store::{app_passwords, totp};
use pds_types::MINUTE;

use crate::foundation::audit::Action;
use crate::foundation::transaction::Transaction;
use crate::hosts::location::RepoLocation;
use crate::sessions::oauth_grants as grants;
use crate::{Account, Accounts, Error, Result};

/// The life of the host's service token, and as much again for its clock.
const FORWARDING_DELAY: Duration = MINUTE.saturating_mul(2);

impl Accounts {
    pub(crate) fn check_forwarding_resumed(&self, account: &Account) -> Result<()> {
        // A taken-down account must be able to move away, and that takes a mailed code in any case.
        let paused_until = account
            .forwarding_paused_until
            .filter(|_| !account.status.is_restricted());
        match paused_until.filter(|&end| self.now() < end) {
            Some(until) => Err(Error::ForwardingPaused {
                until,
                public_url: self.config.public_url.clone(),
            }),
            None => Ok(()),
        }
    }
}

impl Transaction<'_, '_> {
    /// Returns whether the account had that session.
    pub fn end_session(&mut self, account: &mut Account, id: &str) -> Result<bool> {
        let session =
            sessions::get(self.db, id)?.filter(|session| session.account_id == account.id);
        let Some(session) = session else {
            return Ok(false);
        };
        sessions::delete(self.db, account.id, id)?;
        // Bots log out all day, and a host forwards nothing for an app password that could take the account.
        if session.kind != SessionKind::Browser && session.app_password_id.is_none() {
            self.pause_forwarding(account)?;
        }
        Ok(true)
    }

    /// Ends every session but `keep`, OAuth grants included. Returns how many there were.
    pub fn end_sessions(&mut self, account: &mut Account, keep: Option<&str>) -> Result<usize> {
        // Whoever began to set up an authenticator has seen its secret.
        totp::delete_unconfirmed(self.db, account.id)?;
        let ended = sessions::delete_all(self.db, account.id, keep)?;
        // Even if there was none: an intruder who has just logged out still holds a token that the host takes.
        self.pause_forwarding(account)?;
        Ok(ended)
    }

    /// Their sessions end with them. Returns how many there were.
    pub fn revoke_app_passwords(&mut self, account: &Account) -> Result<usize> {
        let revoked = app_passwords::delete_all(self.db, account.id)?;
        if revoked > 0 {
            self.audit(
                account.id,
                Action::AppPasswordRevoked,
                &format!("all {revoked}"),
            )?;
        }
        Ok(revoked)
    }

    fn pause_forwarding(&mut self, account: &mut Account) -> Result<()> {
        if !RepoLocation::of(account).is_host() {
            return Ok(());
        }
        let longest_token = self
            .service
            .config
            .hosted_lives
            .access
            .max(grants::ACCESS_LIFE);
        let until = self.now + longest_token + FORWARDING_DELAY;
        account.forwarding_paused_until = account.forwarding_paused_until.max(Some(until));
        self.save_account(account)
    }
}
