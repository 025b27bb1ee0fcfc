//! Sessions of the account pages. Their tokens are opaque, and only a token's SHA-256 is stored, as the session's id.

use std::time::Duration;

use pds_crypto::{Vault, random};
use pds_store::sessions::{self};
use pds_types::{Did, MINUTE, Password, Scope, Timestamp};
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize};

use crate::credentials::main_password::Reauthenticated;
use crate::foundation::transaction::Transaction;
use crate::sessions::lifetime::SessionRights;
use crate::sign_in::password::{LoginOutcome, LoginPolicy, LoginRequest};
use crate::{Account, Caller, Error, Origin, Result};

const TICKET_LIFE: Duration = MINUTE.saturating_mul(15);

const POLICY: LoginPolicy = LoginPolicy {
    app_passwords: false,
    takendown: false,
};

pub enum SignIn {
    Done {
        token: SecretString,
    },
    /// The password was right. The ticket stands in for it while the code is asked for.
    NeedsCode {
        ticket: String,
    },
}

/// Says that the password was right. It works once, in the browser that it was sealed for.
#[derive(Serialize, Deserialize)]
struct Ticket {
    id: String,
    did: Did,
    password_version: i64,
    expires_at: Timestamp,
}

impl Ticket {
    fn seal_context(browser_id: &str) -> String {
        format!("sign-in ticket of {browser_id}")
    }

    fn seal(&self, vault: &Vault, browser_id: &str) -> Result<String> {
        let plain = serde_json::to_vec(self).map_err(Error::internal)?;
        Ok(vault.seal(&Self::seal_context(browser_id), &plain)?)
    }

    fn open(vault: &Vault, browser_id: &str, sealed: &str) -> Option<Self> {
        let plain = vault.open(&Self::seal_context(browser_id), sealed).ok()?;
        serde_json::from_slice(plain.expose_secret()).ok()
    }
}

use crate::sessions::browser::session_id;

fn open(tx: &mut Transaction, account: Account, _: SessionRights) -> Result<SecretString> {
    crate::sessions::browser::start(tx, &account)
}

use_cases!(Browser, browser);

impl Browser<'_> {
    /// `browser_id` is a secret of this browser's, without which the ticket is no good.
    pub async fn sign_in(
        self,
        origin: &Origin,
        attempt: LoginRequest,
        browser_id: &str,
    ) -> Result<SignIn> {
        Ok(
            match self.login().enter(origin, attempt, POLICY, open).await? {
                LoginOutcome::Admitted(token) => SignIn::Done { token },
                LoginOutcome::NeedsCode(account) => {
                    let ticket = Ticket {
                        id: random::id(),
                        did: account.did,
                        password_version: account.password_version,
                        expires_at: self.now() + TICKET_LIFE,
                    };
                    SignIn::NeedsCode {
                        ticket: ticket.seal(&self.keys.vault, browser_id)?,
                    }
                }
            },
        )
    }

    pub async fn finish_sign_in(
        self,
        origin: &Origin,
        ticket: &str,
        browser_id: &str,
        code: SecretString,
    ) -> Result<SecretString> {
        let ticket = Ticket::open(&self.keys.vault, browser_id, ticket);
        let Ticket {
            id,
            did,
            password_version,
            expires_at,
        } = ticket
            .filter(|ticket| self.now() < ticket.expires_at)
            .ok_or(Error::ReauthenticationRequired)?;
        let proved = Account {
            password_version,
            ..self.get(did).await?
        };
        let admit = move |tx: &mut Transaction, account, grant| {
            if !tx.is_first_use("sign-in ticket", &id, expires_at)? {
                return Err(Error::ReauthenticationRequired);
            }
            open(tx, account, grant)
        };
        self.login()
            .resume(origin, proved, code, POLICY, admit)
            .await
    }

    /// Checks the password, and replaces the session with one that counts as a recent login. Returns its token.
    /// A copy of the old cookie is thereby signed out.
    pub async fn reauthenticate(
        self,
        caller: &Caller,
        password: Password,
    ) -> Result<(Reauthenticated, SecretString)> {
        let owner = self.passwords().reauthenticate(caller, password).await?;
        let old_session = caller.session_id().unwrap_or_default().to_owned();
        let replace = move |tx: &mut Transaction, account: Account| {
            sessions::delete(tx.db, account.id, &old_session)?;
            open(tx, account, SessionRights::of(Scope::Access))
        };
        let token = self.transaction_reauthenticated(&owner, replace).await?;
        let mut caller = owner.caller;
        caller.replace_session(session_id(token.expose_secret()), self.now());
        Ok((Reauthenticated { caller }, token))
    }
}
