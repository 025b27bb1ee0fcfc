//! Sessions of the account pages. Their tokens are opaque, and only a token's SHA-256 is stored, as the session's id.

use std::time::Duration;

use pds_crypto::{base32_lower, random, sha256};
use pds_store::sessions::{self, SessionKind};
use pds_types::{DAY, MINUTE, Password, Scope, Timestamp};
use secrecy::{ExposeSecret, SecretString};

use crate::audit::Action;
use crate::login::{Attempt, Door, Entered};
use crate::sessions::Grant;
use crate::signup::Application;
use crate::work::Work;
use crate::{Account, Caller, Error, Origin, Result};

pub const SESSION_LIFE: Duration = DAY.saturating_mul(30);
/// A session that is used with less than this left gets its whole life again.
pub(crate) const RENEW_BELOW: Duration = DAY.saturating_mul(15);
const TICKET_LIFE: Duration = MINUTE.saturating_mul(15);
const TICKET: &str = "sign-in ticket";

const DOOR: Door = Door { app_passwords: false, takendown: false };

pub enum SignIn {
    Done {
        token: SecretString,
    },
    /// The password was right. The ticket stands in for it while the code is asked for.
    NeedsCode {
        ticket: String,
    },
}

pub(crate) fn session_id(token: &str) -> String {
    hex::encode(sha256(token))
}

fn open(work: &mut Work, account: Account, _: Grant) -> Result<SecretString> {
    let (token, end) = (base32_lower(&random::bytes::<20>()), work.now + SESSION_LIFE);
    let grant = Grant { ends_at: Some(end), ..Grant::of(Scope::Access) };
    work.open_session(&account, session_id(&token), SessionKind::Browser, grant, end)?;
    Ok(token.into())
}

use_cases!(Browser, browser);

impl Browser<'_> {
    pub async fn sign_up(self, origin: &Origin, application: Application) -> Result<SecretString> {
        self.signup()
            .register(origin, application, |work, account| open(work, account, Grant::of(Scope::Access)))
            .await
    }

    pub async fn sign_in(self, origin: &Origin, attempt: Attempt) -> Result<SignIn> {
        Ok(match self.login().enter(origin, attempt, DOOR, open).await? {
            Entered::Admitted(token) => SignIn::Done { token },
            Entered::NeedsCode(account) => {
                let ticket = (&account.did, account.password_version, self.now() + TICKET_LIFE);
                SignIn::NeedsCode {
                    ticket: self
                        .keys
                        .vault
                        .seal(TICKET, &serde_json::to_vec(&ticket).map_err(Error::internal)?)?,
                }
            }
        })
    }

    pub async fn finish_sign_in(
        self,
        origin: &Origin,
        ticket: &str,
        code: SecretString,
    ) -> Result<SecretString> {
        let ticket = self
            .keys
            .vault
            .open(TICKET, ticket)
            .ok()
            .and_then(|plain| serde_json::from_slice(plain.expose_secret()).ok());
        let ticket: Option<(pds_types::Did, i64, Timestamp)> = ticket;
        let (did, password_version, _) =
            ticket.filter(|&(_, _, end)| self.now() < end).ok_or(Error::ReauthenticationRequired)?;
        let proved = Account { password_version, ..self.get(did).await? };
        self.login().resume(origin, proved, code, DOOR, open).await
    }

    /// Makes the session fresh again, for changes that ask for a recent password.
    pub async fn confirm_password(self, caller: &Caller, password: Password) -> Result<Caller> {
        self.passwords().with_password(caller, password, |_, _| Ok(())).await?;
        Ok(caller.clone().authenticated_at(self.now()))
    }

    pub async fn sign_out(self, caller: &Caller) -> Result<()> {
        let id = caller.session_id().unwrap_or_default().to_owned();
        self.transact_as(caller, move |work, account| {
            sessions::delete(work.tx, account.id, &id)?;
            work.audit(account.id, Action::Logout, "")
        })
        .await
    }
}
