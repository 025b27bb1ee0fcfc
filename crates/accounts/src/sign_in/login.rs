//! What every way of logging in ends in.

use std::time::Duration;

use pds_types::{HOUR, Scope};

use crate::account::email::{language, login_notices};
use crate::account::status::deletion_deadline;
use crate::credentials::known_addresses;
use crate::foundation::audit::{self, Action};
use crate::foundation::transaction::Transaction;
use crate::sessions::last_use;
use crate::sessions::lifetime::SessionRights;
use crate::{Account, Error, Result};

const TAKENDOWN_SESSION_LIFETIME: Duration = HOUR.saturating_mul(2);

/// What a route lets in besides an ordinary account's main password.
#[derive(Debug, Clone, Copy)]
pub(crate) struct LoginPolicy {
    pub app_passwords: bool,
    /// A taken-down account gets a session that serves only to move away.
    pub takendown: bool,
}

impl LoginPolicy {
    pub const MAIN_PASSWORD_ONLY: Self = Self {
        app_passwords: false,
        takendown: false,
    };
}

/// A locked account whose credential still holds, and what that credential is good for.
pub(crate) struct Login {
    pub account: Account,
    pub rights: SessionRights,
}

impl Login {
    /// Refuses a taken-down account, or narrows its rights where the policy lets it in.
    pub(super) fn new(
        tx: &Transaction,
        account: Account,
        rights: SessionRights,
        policy: LoginPolicy,
    ) -> Result<Self> {
        if !account.status.is_restricted() {
            return Ok(Self { account, rights });
        }
        // The takendown scope can move the identity away, which no app password may do.
        if !policy.takendown || rights.scope != Scope::Access {
            return Err(Error::Inactive(account.status));
        }
        let end = tx.now + TAKENDOWN_SESSION_LIFETIME;
        let rights = SessionRights::until(Scope::Takendown, end, rights.lineage);
        Ok(Self { account, rights })
    }

    pub(super) fn is_by_app_password(&self) -> bool {
        self.rights.app_password_id.is_some()
    }

    /// Call it once every factor has passed. `detail` is for the audit log.
    pub(super) fn record(&mut self, tx: &mut Transaction, detail: &str) -> Result<()> {
        audit::record(tx, self.account.id, Action::Login, detail)?;
        deletion_deadline::cancel(tx, &mut self.account)?;
        if !self.is_by_app_password() {
            last_use::note_login(tx, self.account.id)?;
            known_addresses::remember(tx, &self.account)?;
            language::note(tx, &mut self.account)?;
            login_notices::send_if_new(tx, &self.account)?;
        }
        Ok(())
    }
}
