//! What every page has in common: the session, protection from other sites, and refusals.

use std::rc::Rc;

use actix_web::http::{Method, StatusCode, header};
use actix_web::web::{self, Payload, ServiceConfig};
use actix_web::{HttpRequest, HttpResponse, ResponseError};
use pds_accounts::{Caller, Error};
use pds_crypto::{base32_lower, random, secrets_match};
use pds_i18n::{Language, message};
use pds_middleware::request_id::RequestId;
use pds_middleware::{ApiResult, AppState, read_body};
use pds_types::paths;
use tracing::Instrument;

use crate::cookies::{CSRF_TOKEN, Cookies};
use crate::fields::Fields;
use crate::link::parameter;
use crate::page::Page;
use crate::pages::dead_ends;
use crate::refusal::{PageResult, Refusal};
use crate::request::{FormExtras, PageRequest};
use crate::response::{Answer, respond};
use crate::route::PageRoute;
use crate::{mailed_link, once, operator_code, signed_in, waiting_app};

pub fn mount(app: &mut ServiceConfig, routes: Vec<PageRoute>) {
    for route in routes.into_iter().map(Rc::new) {
        let path = route.path;
        let handler = move |http, payload| {
            let route = Rc::clone(&route);
            let response = to_its_end(async move { serve(&route, http, Some(payload)).await });
            async {
                response
                    .await
                    .unwrap_or_else(|error| error.error_response())
            }
        };
        app.route(path, web::to(handler));
    }
}

/// For the answer to a path that no route has: a person in a browser gets a page in place of its 404.
pub async fn or_not_found_page(http: HttpRequest, response: HttpResponse) -> HttpResponse {
    let accepts_html = || {
        let mut accepted = http.headers().get_all(header::ACCEPT);
        accepted.any(|line| line.to_str().is_ok_and(|line| line.contains("text/html")))
    };
    let is_for_a_person = response.status() == StatusCode::NOT_FOUND
        && http.method() == Method::GET
        && !http.path().to_ascii_lowercase().starts_with("/xrpc/")
        && accepts_html();
    if !is_for_a_person {
        return response;
    }
    let route = PageRoute::without_forms("", dead_ends::not_found);
    let page = Box::pin(serve(&route, http, None));
    page.await.unwrap_or(response)
}

/// At a second tap the browser hangs up on the first, whose answer the second then needs.
async fn to_its_end(work: impl Future<Output = ApiResult> + 'static) -> ApiResult {
    let id = RequestId::current().unwrap_or_else(RequestId::generate);
    let task = actix_web::rt::spawn(id.during(work).in_current_span());
    task.await.map_err(Error::internal)?
}

async fn serve(route: &PageRoute, http: HttpRequest, payload: Option<Payload>) -> ApiResult {
    let state = AppState::of(&http)?;
    let mut request = empty_request(state, route, &http);
    let outcome = match read(&mut request, state, payload).await {
        Err(refusal) => Err(refusal),
        Ok(()) if !request.is_post() => show(route, &request).await,
        Ok(()) => match once::run(&request, submit(route, &request)).await {
            Ok(response) => return Ok(response),
            Err(refusal) => Err(refusal),
        },
    };
    conclude(route, &request, outcome).await
}

async fn read(
    request: &mut PageRequest,
    state: &AppState,
    payload: Option<Payload>,
) -> PageResult<()> {
    request.query = Fields::parse(request.http.query_string().as_bytes())?;
    request.common = request.query()?;
    if !request.is_in_an_app {
        let sessions =
            signed_in::read(&request.accounts, &request.http, &request.requester).await?;
        request.sessions.replace(Some(sessions));
    }
    state.count(
        &request.requester,
        request.signed_in().as_ref().map(Caller::limit_key),
    )?;
    request.waiting_app = waiting_app::find(request).await?;
    choose_language(request);
    if let Some(payload) = payload.filter(|_| request.is_post()) {
        let body = read_body(&request.http, payload.into_inner()).await?;
        take_form(request, Fields::parse(&body)?)?;
    }
    Ok(())
}

async fn show(route: &PageRoute, request: &PageRequest) -> PageResult<Answer> {
    mailed_link::switch_to_owner(request, route).await?;
    let answer = route.show(request).await?;
    if let Some(caller) = request.signed_in() {
        // The page is worth showing even if this cannot be stored.
        let _ = request.accounts.preferences().note_language(&caller).await;
    }
    Ok(answer)
}

/// Also says whether the form was taken.
async fn submit(route: &PageRoute, request: &PageRequest) -> ApiResult<(HttpResponse, bool)> {
    let outcome = match check_account(request) {
        Ok(()) => route.submit(request).await,
        Err(refusal) => Err(refusal),
    };
    let was_taken = outcome.is_ok();
    Ok((conclude(route, request, outcome).await?, was_taken))
}

/// A refused form is shown again, with the reason and what was typed.
async fn conclude(
    route: &PageRoute,
    request: &PageRequest,
    outcome: PageResult<Answer>,
) -> ApiResult {
    let (error, message) = match outcome {
        Ok(answer) => return respond(request, answer, None).await,
        Err(Refusal::GoTo(url)) => return respond(request, Answer::GoTo(url), None).await,
        Err(Refusal::RequestGone) => {
            return respond(request, dead_ends::request_gone().into(), None).await;
        }
        Err(Refusal::LapsedCode(refusal)) => {
            let page = operator_code::page_keeping_the_form(request).await?;
            let refusal = refusal
                .as_ref()
                .map(|(error, message)| (&**error, message.clone()));
            return respond(request, page.into(), refusal).await;
        }
        Err(Refusal::Because(error, message)) => (error, message),
    };
    let mut page =
        Page::new(message!("failed-title")).link(paths::ACCOUNT, message!("go-to-account"));
    if error.name == "InvalidToken" {
        // Whoever has followed a dead link may well be locked out.
        page = page.link(paths::FORGOT_PASSWORD, message!("mail-reset-label"));
    }
    if request.is_post()
        && error.status != StatusCode::SERVICE_UNAVAILABLE
        && let Ok(Answer::Show(again)) = route.show(request).await
    {
        page = again;
    }
    if let Some(id) = RequestId::current().filter(|_| error.status.is_server_error()) {
        page = page.text(message!("request-id", id = &id.to_string()));
    }
    respond(request, page.into(), Some((&error, message))).await
}

/// What is known of a request before anything can be refused.
fn empty_request(state: &AppState, route: &PageRoute, http: &HttpRequest) -> PageRequest {
    let csrf_token = match Cookies::of(state.accounts.config()).token(http, CSRF_TOKEN) {
        Some(known) => known.to_owned(),
        None => base32_lower(&random::bytes::<20>()),
    };
    let url = http.uri().path_and_query().map_or("/", |url| url.as_str());
    let requester = state.requester(http);
    PageRequest {
        accounts: state.accounts.clone(),
        http: http.clone(),
        language: requester.language.unwrap_or_default().into(),
        requester,
        url: url.to_owned(),
        is_in_an_app: route.is_in_an_app,
        csrf_token,
        sessions: Default::default(),
        has_chosen: Default::default(),
        new_cookies: Default::default(),
        query: Default::default(),
        common: Default::default(),
        waiting_app: None,
        form: Default::default(),
        extras: Default::default(),
    }
}

/// An app's `ui_locales` outranks the browser's, on each page of the way to its consent.
fn choose_language(request: &mut PageRequest) {
    let tags = parameter(request.wanted_next(), "ui_locales")
        .or_else(|| parameter(&request.url, "ui_locales"));
    if let Some(language) = tags.and_then(|tags| Language::first_of(&tags)) {
        request.language.set(language);
        request.requester.language = Some(language);
    }
}

/// A form is for the account that it was shown to, even if another tab has switched since.
fn check_account(request: &PageRequest) -> PageResult<()> {
    let shown_to = &request.extras.shown_to;
    if shown_to.is_empty() || request.switch_to(|account| account.did.as_str() == shown_to) {
        return Ok(());
    }
    match request.signed_in() {
        Some(_) => Err(Refusal::saying(message!("error-other-account"))),
        None => Ok(()),
    }
}

/// A form that another site has sent is not kept, so that none of it is shown.
fn take_form(request: &mut PageRequest, form: Fields) -> PageResult<()> {
    let extras: FormExtras = form.read().ok_or_else(Refusal::bad_request)?;
    // A browser that sent no cookie has just been given a new token, which no form can have.
    let is_ours = secrets_match(&extras.csrf, &request.csrf_token)
        && !is_from_another_site(&request.http, &request.accounts.config().public_url);
    // A page in an app acts for no one, so there is nothing to forge.
    if !is_ours && !request.is_in_an_app {
        return Err(Refusal::forbidden(message!("error-form-expired")));
    }
    (request.form, request.extras) = (form, extras);
    Ok(())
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
