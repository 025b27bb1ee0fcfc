//! What every page has in common: the session, protection from other sites, and refusals.

use std::collections::HashMap;

use actix_web::http::{Method, StatusCode, header};
use actix_web::web::{self, Payload, ServiceConfig};
use actix_web::{HttpRequest, ResponseError};
use pds_accounts::Caller;
use pds_crypto::{base32_lower, random, secrets_match};
use pds_middleware::{ApiError, ApiResult, AppState, Params, read_body};

use crate::cookies::{Cookies, FORM_TOKEN, SESSION};
use crate::page::Page;
use crate::refusal::{Outcome, Refusal};
use crate::request::PageRequest;
use crate::response::{Answer, SessionCookie, respond};

pub fn mount<Shown: Into<Answer>>(
    app: &mut ServiceConfig,
    path: &str,
    show: impl AsyncFn(&PageRequest) -> Outcome<Shown> + Copy + 'static,
    submit: impl AsyncFn(&PageRequest) -> Outcome<Answer> + Copy + 'static,
) {
    let handler = move |http, payload| async move {
        let response = serve(http, payload, show, submit).await;
        response.unwrap_or_else(|error| error.error_response())
    };
    app.route(path, web::to(handler));
}

async fn serve<Shown: Into<Answer>>(
    http: HttpRequest,
    payload: Payload,
    show: impl AsyncFn(&PageRequest) -> Outcome<Shown>,
    submit: impl AsyncFn(&PageRequest) -> Outcome<Answer>,
) -> ApiResult {
    let state = AppState::of(&http)?;
    let is_post = http.method() == Method::POST;
    let mut request = empty_request(state, &http);
    let mut cookie = SessionCookie::Unchanged;
    let outcome = async {
        cookie = read_session(&http, &mut request).await?;
        state.count(&request.origin, request.signed_in().map(Caller::limit_key))?;
        request.query = Params::parse(http.query_string().as_bytes())?.0;
        if !is_post {
            return show(&request).await.map(Into::into);
        }
        request.form = read_form(&http, payload, &request).await?;
        submit(&request).await
    };
    let error = match outcome.await {
        Ok(answer) => return respond(&request, answer, None, cookie),
        Err(Refusal::GoTo(url)) => return respond(&request, Answer::GoTo(url), None, cookie),
        Err(Refusal::Because(error)) => error,
    };

    // A refused form is shown again, with the reason and what was typed.
    let mut page = Page::new("That did not work").link("/account", "Go to your account");
    if is_post
        && error.status != StatusCode::SERVICE_UNAVAILABLE
        && let Ok(Answer::Show(again)) = show(&request).await.map(Into::into)
    {
        page = again;
    }
    respond(&request, page.into(), Some(error), cookie)
}

/// What is known of a request before anything can be refused.
fn empty_request(state: &AppState, http: &HttpRequest) -> PageRequest {
    let browser_id = match Cookies::of(state.accounts.config()).get(http, FORM_TOKEN) {
        Some(known) => known.to_owned(),
        None => base32_lower(&random::bytes::<20>()),
    };
    let url = http.uri().path_and_query().map_or("/", |url| url.as_str());
    PageRequest {
        accounts: state.accounts.clone(),
        origin: state.origin(http),
        url: url.to_owned(),
        browser_id,
        cookie_caller: None,
        renewed: Default::default(),
        query: HashMap::new(),
        form: HashMap::new(),
    }
}

async fn read_session(http: &HttpRequest, request: &mut PageRequest) -> Outcome<SessionCookie> {
    let Some(token) = Cookies::of(request.accounts.config()).get(http, SESSION) else {
        return Ok(SessionCookie::Unchanged);
    };
    let origin = request.origin.clone();
    let Some(session) = request
        .accounts
        .authenticate()
        .cookie(token, origin)
        .await?
    else {
        return Ok(SessionCookie::Removed);
    };
    request.cookie_caller = Some(session.caller);
    if session.was_extended {
        return Ok(SessionCookie::Set(token.into()));
    }
    Ok(SessionCookie::Unchanged)
}

async fn read_form(
    http: &HttpRequest,
    payload: Payload,
    request: &PageRequest,
) -> ApiResult<HashMap<String, String>> {
    let body = read_body(http, payload.into_inner()).await?;
    let Params(form) = Params::<HashMap<String, String>>::parse(&body)?;
    // A browser that sent no cookie has just been given a new id, which no form can have.
    let has_token = form
        .get("csrf")
        .is_some_and(|given| secrets_match(given, &request.browser_id));
    if !has_token || is_from_another_site(http, &request.accounts.config().public_url) {
        let message = "That form had expired, or came from another site. Try again";
        return Err(ApiError::new(StatusCode::FORBIDDEN, "Forbidden", message));
    }
    Ok(form)
}

/// A second line of defence. Our own forms send `Origin: null`, as the pages give no referrer.
fn is_from_another_site(http: &HttpRequest, public_url: &str) -> bool {
    let headers = http.headers();
    headers
        .get("sec-fetch-site")
        .is_some_and(|site| site != "same-origin" && site != "none")
        || headers
            .get(header::ORIGIN)
            .is_some_and(|origin| origin != "null" && origin != public_url)
}
