//! Stands in for the password while a page asks for the second factor.

use std::time::Duration;

use pds_crypto::random;
use pds_types::{Did, MINUTE, Timestamp};
use secrecy::ExposeSecret;
use serde::{Deserialize, Serialize};

use super::password::VerifiedPassword;
use crate::foundation::context::Context;
use crate::foundation::single_use;
use crate::foundation::transaction::Transaction;
use crate::{Error, Result};

const TICKET_LIFE: Duration = MINUTE.saturating_mul(15);

/// Says that the password was right. It works once, in the browser that it was sealed for.
#[derive(Serialize, Deserialize)]
pub(super) struct Ticket {
    id: String,
    did: Did,
    password_version: i64,
    expires_at: Timestamp,
}

impl Ticket {
    pub fn seal(context: &Context, password: VerifiedPassword, browser_id: &str) -> Result<String> {
        let ticket = Self {
            id: random::id(),
            did: password.account.did,
            password_version: password.account.password_version,
            expires_at: context.now() + TICKET_LIFE,
        };
        let plain = serde_json::to_vec(&ticket).map_err(Error::internal)?;
        Ok(context.keys.vault.seal(&seal_context(browser_id), &plain)?)
    }

    pub fn open(context: &Context, sealed: &str, browser_id: &str) -> Result<Self> {
        let plain = context.keys.vault.open(&seal_context(browser_id), sealed);
        plain
            .ok()
            .and_then(|plain| serde_json::from_slice::<Self>(plain.expose_secret()).ok())
            .filter(|ticket| context.now() < ticket.expires_at)
            .ok_or(Error::ReauthenticationRequired)
    }

    pub async fn password(&self, context: &Context) -> Result<VerifiedPassword> {
        let account = context.get_account(&self.did).await?;
        Ok(VerifiedPassword::earlier(account, self.password_version))
    }

    pub fn spend(self, tx: &mut Transaction) -> Result<()> {
        if !single_use::is_first_use(tx, "sign-in ticket", &self.id, self.expires_at)? {
            return Err(Error::ReauthenticationRequired);
        }
        Ok(())
    }
}

fn seal_context(browser_id: &str) -> String {
    format!("sign-in ticket of {browser_id}")
}
