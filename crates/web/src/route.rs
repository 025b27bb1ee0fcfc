//! What every page has in common: the session, protection from other sites, headers and refusals.

use std::time::Duration;

use actix_web::http::{Method, StatusCode, header};
use actix_web::web::{self, Payload, ServiceConfig};
use actix_web::{HttpRequest, HttpResponse, ResponseError};
use pds_accounts::sessions::browser::{BrowserCaller, SESSION_LIFE};
use pds_accounts::{Caller, Error};
use pds_crypto::{base32_lower, random, secrets_match};
use pds_middleware::{ApiError, ApiResult, AppState, Params, read_body};
use secrecy::{ExposeSecret, SecretString};

use crate::PageRequest;
use crate::cookies::{Cookies, FORM_TOKEN, SESSION};
use crate::page::Page;

pub type Outcome<T> = Result<T, Refusal>;

pub enum Refusal {
    GoTo(String),
    Because(ApiError),
}

impl From<ApiError> for Refusal {
    fn from(error: ApiError) -> Self {
        Self::Because(error)
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let plain_words = error.in_plain_words();
        let mut error = ApiError::from(error);
        // What went wrong inside the service is for the log alone.
        if error.status.is_client_error() {
            error.message = plain_words;
        }
        Self::Because(error)
    }
}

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

pub fn mount<Shown: Into<Answer>>(
    app: &mut ServiceConfig,
    path: &str,
    show: impl AsyncFn(&PageRequest) -> Outcome<Shown> + Copy + 'static,
    submit: impl AsyncFn(&PageRequest) -> Outcome<Answer> + Copy + 'static,
) {
    let serve = move |http: HttpRequest, payload: Payload| async move {
        let (request, mut to_set, refusal) = read_request(&http, payload).await?;
        let outcome = match refusal {
            Some(refusal) => Err(refusal),
            None if http.method() == Method::POST => submit(&request).await,
            None => show(&request).await.map(Into::into),
        };
        let (answer, error) = match outcome {
            Ok(answer) => (answer, None),
            Err(Refusal::GoTo(url)) => (Answer::GoTo(url), None),
            Err(Refusal::Because(error)) => {
                let is_about_the_form = http.method() == Method::POST
                    && error.status != StatusCode::SERVICE_UNAVAILABLE;
                let again = if is_about_the_form {
                    show(&request).await.ok().map(Into::into)
                } else {
                    None
                };
                (
                    again
                        .filter(|again| matches!(again, Answer::Show(_)))
                        .unwrap_or_else(|| sorry().into()),
                    Some(error),
                )
            }
        };
        respond(&request, answer, error, &mut to_set)
    };
    app.route(
        path,
        web::to(move |http, payload| async move {
            serve(http, payload)
                .await
                .unwrap_or_else(|error| error.error_response())
        }),
    );
}

fn sorry() -> Page {
    Page::new("That did not work").link("/account", "Go to your account")
}

/// The cookies to set on the way out.
struct ResponseCookies {
    cookies: Cookies,
    session: Option<(SecretString, Duration)>,
}

/// Reads the request. A refusal that comes with the request is shown in place of acting on it.
async fn read_request(
    http: &HttpRequest,
    payload: Payload,
) -> ApiResult<(PageRequest, ResponseCookies, Option<Refusal>)> {
    let state = AppState::of(http)?;
    let cookies = Cookies {
        secure: state.accounts.config().public_url.starts_with("https:"),
    };
    let known_token = cookies.get(http, FORM_TOKEN);
    let browser_id =
        known_token.map_or_else(|| base32_lower(&random::bytes::<20>()), str::to_owned);
    let mut to_set = ResponseCookies {
        cookies,
        session: None,
    };
    let url = http
        .uri()
        .path_and_query()
        .map_or("/", |url| url.as_str())
        .to_owned();
    let (accounts, origin) = (state.accounts.clone(), state.origin(http));
    let mut request = PageRequest {
        accounts,
        origin,
        url,
        browser_id,
        cookie_caller: None,
        renewed: Default::default(),
        query: Default::default(),
        form: Default::default(),
    };

    let read = async {
        if let Some(token) = cookies.get(http, SESSION) {
            match request
                .accounts
                .authenticate()
                .cookie(token, request.origin.clone())
                .await?
            {
                Some(BrowserCaller {
                    caller,
                    was_extended,
                }) => {
                    to_set.session = was_extended.then(|| (token.into(), SESSION_LIFE));
                    request.cookie_caller = Some(caller);
                }
                None => to_set.session = Some(("".into(), Duration::ZERO)),
            }
        }
        state.count(&request.origin, request.signed_in().map(Caller::limit_key))?;
        request.query = Params::parse(http.query_string().as_bytes())?.0;
        if http.method() == Method::POST {
            let form: std::collections::HashMap<String, String> =
                Params::parse(&read_body(http, payload.into_inner()).await?)?.0;
            let has_token = form
                .get("csrf")
                .zip(known_token)
                .is_some_and(|(given, known)| secrets_match(given, known));
            if !has_token || is_from_another_site(http, &request.accounts.config().public_url) {
                return Err(ApiError::new(
                    StatusCode::FORBIDDEN,
                    "Forbidden",
                    "That form had expired, or came from another site. Try again",
                )
                .into());
            }
            request.form = form;
        }
        Ok(())
    };
    let refusal = read.await.err();
    Ok((request, to_set, refusal))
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

fn respond(
    request: &PageRequest,
    answer: Answer,
    error: Option<ApiError>,
    to_set: &mut ResponseCookies,
) -> ApiResult {
    if let Some((_, token)) = request.renewed.get() {
        to_set.session = Some((token.clone(), SESSION_LIFE));
    }
    let (page, location) = match answer {
        Answer::Show(page) => (Some(page), None),
        Answer::GoTo(url) => (None, Some(url)),
        Answer::SignedIn { token, then } => {
            to_set.session = Some((token, SESSION_LIFE));
            (None, Some(then))
        }
        Answer::SignedOut { then } => {
            to_set.session = Some(("".into(), Duration::ZERO));
            (None, Some(then))
        }
    };
    let mut response = error.as_ref().map_or_else(HttpResponse::Ok, ApiError::head);
    let form_target = page
        .as_ref()
        .and_then(|page| page.redirects_to.as_deref())
        .unwrap_or_default();
    let policy = format!(
        "default-src 'none'; style-src 'self'; img-src data:; form-action 'self'{form_target}; frame-ancestors 'none'; base-uri 'none'"
    );
    response
        .insert_header((header::CONTENT_SECURITY_POLICY, policy))
        .insert_header((header::X_FRAME_OPTIONS, "DENY"))
        .insert_header((header::X_CONTENT_TYPE_OPTIONS, "nosniff"))
        // A mailed link has a token in it.
        .insert_header((header::REFERRER_POLICY, "no-referrer"))
        .insert_header((header::CACHE_CONTROL, "no-store"))
        .append_header((
            header::SET_COOKIE,
            to_set
                .cookies
                .set(FORM_TOKEN, &request.browser_id, SESSION_LIFE),
        ));
    if let Some((token, life)) = &to_set.session {
        response.append_header((
            header::SET_COOKIE,
            to_set.cookies.set(SESSION, token.expose_secret(), *life),
        ));
    }
    Ok(match page {
        Some(page) => {
            let html = page
                .render(request, error.as_ref().map(|error| error.message.as_str()))
                .map_err(Error::internal)?;
            response.content_type("text/html; charset=utf-8").body(html)
        }
        None => response
            .status(StatusCode::SEE_OTHER)
            .insert_header((header::LOCATION, location.unwrap_or_default()))
            .finish(),
    })
}
