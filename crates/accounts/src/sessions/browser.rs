//! Sessions of the account pages. Their tokens are opaque, and only a token's SHA-256 is stored, as
//! the session's id.

use std::time::Duration;

use pds_crypto::{base32_lower, random, sha256};
use pds_store as store;
use pds_store::sessions::{Lineage, SessionKind, SessionState};
use pds_types::{DAY, HOUR, Scope};
use secrecy::SecretString;

use super::access::Access;
use super::caller::{Caller, CallerSession};
pub use super::last_use::BROWSER_SESSION_LIFETIME as SESSION_LIFETIME;
use super::lifetime::{self, SessionRights};
use super::requirement::{self, Demand};
use super::rule::AccessRule;
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::{Account, RequestContext, Result};

/// For a user who did not ask to be remembered. It is never extended.
const VISIT_LIFETIME: Duration = HOUR.saturating_mul(12);
/// A session that is used with less than this left gets its whole life again.
const EXTEND_BELOW: Duration = DAY.saturating_mul(15);

pub struct BrowserCaller {
    pub caller: Caller,
    /// The session has just got its whole life again, and so must the cookie.
    pub was_extended: bool,
    /// What a group requires that the account has not set up.
    pub unmet: Option<Demand>,
}

/// Whether a session outlasts the closing of the browser.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Remember {
    Yes,
    No,
}

impl Remember {
    pub fn of(caller: &Caller) -> Self {
        caller
            .session
            .as_ref()
            .map_or(Self::No, |session| Self::of_state(&session.state))
    }

    fn of_state(state: &SessionState) -> Self {
        match state.expires_at {
            Some(end) if end.since(state.authenticated_at) > VISIT_LIFETIME => Self::Yes,
            _ => Self::No,
        }
    }
}

pub(crate) fn session_id(token: &str) -> String {
    hex::encode(sha256(token))
}

/// Returns the token for the cookie.
pub(crate) fn start(
    tx: &mut Transaction,
    account: &Account,
    lineage: Lineage,
    remember: Remember,
) -> Result<SecretString> {
    let token = base32_lower(&random::bytes::<20>());
    let end = match remember {
        Remember::Yes => tx.now + SESSION_LIFETIME,
        Remember::No => tx.now + VISIT_LIFETIME,
    };
    let rights = SessionRights::until(Scope::Access, end, lineage);
    lifetime::begin(
        tx,
        account,
        &session_id(&token),
        SessionKind::Browser,
        rights,
        end,
    )?;
    Ok(token.into())
}

pub(super) async fn resume(
    context: &Context,
    token: &str,
    requester: RequestContext,
) -> Result<Option<BrowserCaller>> {
    let id = session_id(token);
    let now = context.now();
    let found = context.hot.session(&id).await?;
    let Some((state, account)) = found.filter(|(state, _)| state.kind == SessionKind::Browser)
    else {
        return Ok(None);
    };
    if state.has_expired(now) {
        context
            .store
            .write(move |db| store::sessions::delete(db, account.id, &id))
            .await?;
        return Ok(None);
    }

    let was_extended = Remember::of_state(&state) == Remember::Yes
        && state
            .expires_at
            .is_some_and(|end| end.since(now) < EXTEND_BELOW);
    if was_extended {
        let id = id.clone();
        context
            .store
            .write(move |db| store::sessions::set_expiry(db, &id, now + SESSION_LIFETIME))
            .await?;
    }
    let member = account.clone();
    let unmet = context
        .store
        .read(move |db| requirement::unmet(db, &member));
    let unmet = unmet.await?;
    let caller = Caller {
        account,
        access: Access::Fixed(state.scope),
        requester,
        rule: AccessRule {
            admits_deactivated: true,
            admits_unconfirmed: true,
            ..AccessRule::needing(Scope::Access)
        },
        session: Some(CallerSession { id, state }),
    };
    Ok(Some(BrowserCaller {
        caller,
        was_extended,
        unmet,
    }))
}
