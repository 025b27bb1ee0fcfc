//! The accounts that are signed in to one browser, each with a cookie of its own.

use actix_web::HttpRequest;
use pds_accounts::sessions::browser::{Remember, SESSION_LIFETIME};
use pds_accounts::sessions::requirement::Demand;
use pds_accounts::{Accounts, Caller, RequestContext, Result};
use secrecy::{ExposeSecret, SecretString};

use crate::cookies::{Cookies, SESSIONS, SHARED};

pub(crate) struct BrowserSession {
    pub token: SecretString,
    pub caller: Caller,
    pub unmet: Option<Demand>,
    remember: Remember,
    was_extended: bool,
}

impl BrowserSession {
    /// `None` if it has ended.
    pub async fn resume(
        accounts: &Accounts,
        token: SecretString,
        requester: &RequestContext,
    ) -> Result<Option<Self>> {
        let authenticate = accounts.authenticate();
        let found = authenticate
            .cookie(token.expose_secret(), requester.clone())
            .await?;
        Ok(found.map(|found| Self {
            token,
            remember: Remember::of(&found.caller),
            caller: found.caller,
            unmet: found.unmet,
            was_extended: found.was_extended,
        }))
    }
}

/// Some may be of sessions that have ended.
pub(crate) fn held_tokens(cookies: Cookies, http: &HttpRequest) -> impl Iterator<Item = &str> {
    SESSIONS
        .iter()
        .filter_map(move |name| cookies.token(http, name))
}

/// The one in use comes first.
pub(crate) async fn read(
    accounts: &Accounts,
    http: &HttpRequest,
    requester: &RequestContext,
) -> Result<Vec<BrowserSession>> {
    let cookies = Cookies::of(accounts.config());
    let mut sessions = Vec::new();
    for token in held_tokens(cookies, http) {
        sessions.extend(BrowserSession::resume(accounts, token.into(), requester).await?);
    }
    Ok(sessions)
}

/// The `Set-Cookie` values that leave the browser with these sessions, in this order.
pub(crate) fn changed_cookies(
    cookies: Cookies,
    http: &HttpRequest,
    sessions: &[BrowserSession],
) -> Vec<String> {
    let change = |(place, name): (usize, &&str)| {
        let held = cookies.token(http, name);
        let Some(session) = sessions.get(place) else {
            return held.map(|_| cookies.remove(name));
        };
        let token = session.token.expose_secret();
        let life = (session.remember == Remember::Yes).then_some(SESSION_LIFETIME);
        (held != Some(token) || session.was_extended).then(|| cookies.set(name, token, life))
    };
    SESSIONS.iter().enumerate().filter_map(change).collect()
}

/// As the request came. An account that has signed out or lapsed since still counts.
pub(crate) fn was_shared(cookies: Cookies, http: &HttpRequest) -> bool {
    held_tokens(cookies, http).count() > 1 || cookies.values(http, SHARED).next().is_some()
}

pub(crate) fn shared_cookie(
    cookies: Cookies,
    http: &HttpRequest,
    is_shared: bool,
) -> Option<String> {
    match is_shared {
        true => Some(cookies.set(SHARED, "1", Some(SESSION_LIFETIME))),
        false => was_shared(cookies, http).then(|| cookies.remove(SHARED)),
    }
}
