//! Every way into someone else's account, and revoking one of them.

use std::str::FromStr;
use std::sync::Arc;

use pds_i18n::message;
use pds_store as store;
use pds_store::passkeys::PasskeyRow;
use pds_types::{Invalid, Slug, Timestamp};
use serde::Serialize;

use crate::credentials::app_passwords::{self, AppPasswordInfo};
use crate::credentials::{authenticator, email_factor, passkeys};
use crate::foundation::context::Context;
use crate::sessions::control::{self, SessionEntry};
use crate::sessions::last_use;
use crate::sessions::requirement::{self, Demand};
use crate::{Account, Error, RequestContext, Result};

pub struct WaysIn {
    pub has_authenticator: bool,
    pub recovery_codes: usize,
    pub passkeys: Vec<PasskeyRow>,
    pub app_passwords: Vec<AppPasswordInfo>,
    pub recovery_link_until: Option<Timestamp>,
    pub groups: Vec<Slug>,
    pub unmet: Option<Demand>,
    pub is_operator: bool,
    pub last_used_at: Timestamp,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum SecondFactor {
    Authenticator,
    Email,
}

impl FromStr for SecondFactor {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        match text {
            "authenticator" => Ok(Self::Authenticator),
            "email" => Ok(Self::Email),
            _ => Err(Invalid("must be authenticator or email")),
        }
    }
}

pub enum WayIn {
    /// By id.
    Session(String),
    /// By id.
    Passkey(String),
    /// By name.
    AppPassword(String),
    Factor(SecondFactor),
}

pub struct AccountAccess<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl AccountAccess<'_> {
    pub async fn ways_in(&self, account: &Account) -> Result<WaysIn> {
        let (account, now) = (account.clone(), self.context.now());
        let ways = self.context.store.read_many(move |db| {
            let id = account.id;
            let app_passwords = store::app_passwords::list(db, id)?.into_iter();
            Ok(WaysIn {
                has_authenticator: store::totp::active(db, id)?.is_some(),
                recovery_codes: store::recovery_codes::list(db, id)?.len(),
                passkeys: store::passkeys::list(db, id)?,
                app_passwords: app_passwords.map(AppPasswordInfo::from).collect(),
                recovery_link_until: store::recovery_links::expiry(db, id, now)?,
                groups: store::groups::of_account(db, id)?,
                unmet: requirement::unmet(db, &account)?,
                is_operator: store::operators::all(db)?.contains(&id),
                last_used_at: last_use::of(db, &account)?,
            })
        });
        Ok(ways.await?)
    }

    /// A page of them, newest first, and the cursor of the next.
    pub async fn sessions(
        &self,
        account: &Account,
        cursor: Option<&str>,
        limit: i64,
    ) -> Result<(Vec<SessionEntry>, Option<String>)> {
        control::page(self.context, account, cursor, limit).await
    }

    /// Fails if the account has no such thing, so that a slip does not pass for a revocation.
    pub async fn revoke(
        &self,
        admin: &RequestContext,
        account: &Account,
        way: WayIn,
    ) -> Result<()> {
        self.context
            .transaction_on(admin, account, move |tx, mut account| {
                let was_there = match way {
                    WayIn::Session(id) => control::revoke(tx, &mut account, &id)?,
                    WayIn::Passkey(id) => passkeys::remove(tx, &mut account, &id, None)?,
                    WayIn::AppPassword(name) => app_passwords::revoke(tx, &account, &name)?,
                    WayIn::Factor(SecondFactor::Authenticator) => {
                        let was_on = authenticator::active(tx, &account)?.is_some();
                        authenticator::turn_off(tx, &account)?;
                        was_on
                    }
                    WayIn::Factor(SecondFactor::Email) => {
                        let was_on = account.email_factor;
                        email_factor::turn_off(tx, &mut account)?;
                        was_on
                    }
                };
                was_there
                    .then_some(())
                    .ok_or(Error::Refused(message!("error-not-there")))
            })
            .await
    }
}
