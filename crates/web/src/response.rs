//! Turns a page's answer into HTTP, with the headers and cookies that every page has.

use std::time::Duration;

use actix_web::http::{StatusCode, header};
use actix_web::{HttpResponse, HttpResponseBuilder};
use pds_accounts::Error;
use pds_accounts::sessions::browser::SESSION_LIFE;
use pds_middleware::{ApiError, ApiResult};
use secrecy::{ExposeSecret, SecretString};

use crate::cookies::{Cookies, FORM_TOKEN, SESSION};
use crate::page::Page;
use crate::request::PageRequest;

pub enum Answer {
    Show(Page),
    GoTo(String),
    SignedIn { token: SecretString, then: String },
    SignedOut { then: String },
}

impl From<Page> for Answer {
    fn from(page: Page) -> Self {
        Self::Show(page)
    }
}

/// What is to become of the browser's session cookie.
pub(crate) enum SessionCookie {
    Unchanged,
    Set(SecretString),
    Removed,
}

pub(crate) fn respond(
    request: &PageRequest,
    answer: Answer,
    error: Option<ApiError>,
    mut session: SessionCookie,
) -> ApiResult {
    if let Some((_, token)) = request.renewed.get() {
        session = SessionCookie::Set(token.clone());
    }
    let mut response = error.as_ref().map_or_else(HttpResponse::Ok, ApiError::head);
    let location = match answer {
        Answer::Show(page) => {
            add_headers(
                &mut response,
                page.redirects_to.as_deref().unwrap_or_default(),
            );
            add_cookies(&mut response, request, session);
            let message = error.as_ref().map(|error| error.message.as_str());
            let html = page.render(request, message).map_err(Error::internal)?;
            return Ok(response.content_type("text/html; charset=utf-8").body(html));
        }
        Answer::GoTo(url) => url,
        Answer::SignedIn { token, then } => {
            session = SessionCookie::Set(token);
            then
        }
        Answer::SignedOut { then } => {
            session = SessionCookie::Removed;
            then
        }
    };
    add_headers(&mut response, "");
    add_cookies(&mut response, request, session);
    Ok(response
        .status(StatusCode::SEE_OTHER)
        .insert_header((header::LOCATION, location))
        .finish())
}

fn add_headers(response: &mut HttpResponseBuilder, other_form_target: &str) {
    let policy = format!(
        "default-src 'none'; style-src 'self'; img-src data:; \
         form-action 'self'{other_form_target}; frame-ancestors 'none'; base-uri 'none'"
    );
    response
        .insert_header((header::CONTENT_SECURITY_POLICY, policy))
        .insert_header((header::X_FRAME_OPTIONS, "DENY"))
        .insert_header((header::X_CONTENT_TYPE_OPTIONS, "nosniff"))
        // A mailed link has a token in it.
        .insert_header((header::REFERRER_POLICY, "no-referrer"))
        .insert_header((header::CACHE_CONTROL, "no-store"));
}

fn add_cookies(response: &mut HttpResponseBuilder, request: &PageRequest, session: SessionCookie) {
    let cookies = Cookies::of(request.accounts.config());
    let mut set = |name, value: &str, life| {
        response.append_header((header::SET_COOKIE, cookies.set(name, value, life)));
    };
    set(FORM_TOKEN, &request.browser_id, SESSION_LIFE);
    match session {
        SessionCookie::Unchanged => {}
        SessionCookie::Set(token) => set(SESSION, token.expose_secret(), SESSION_LIFE),
        SessionCookie::Removed => set(SESSION, "", Duration::ZERO),
    }
}
