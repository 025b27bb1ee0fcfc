//! Turns a page's answer into HTTP, with the headers and cookies that every page has.

use actix_web::http::{StatusCode, header};
use actix_web::{HttpResponse, HttpResponseBuilder};
use pds_accounts::Error;
use pds_accounts::sessions::browser::SESSION_LIFETIME;
use pds_crypto::random;
use pds_i18n::Message;
use pds_middleware::{ApiError, ApiResult};
use url::Url;

use crate::cookies::{CSRF_TOKEN, Cookies};
use crate::page::Page;
use crate::request::PageRequest;
use crate::{layout, passkey_offer, signed_in};

const HCAPTCHA: &str = " https://hcaptcha.com https://*.hcaptcha.com";

pub enum Answer {
    Show(Page),
    GoTo(String),
}

impl From<Page> for Answer {
    fn from(page: Page) -> Self {
        Self::Show(page)
    }
}

pub(crate) async fn respond(
    request: &PageRequest,
    answer: Answer,
    error: Option<(&ApiError, Message)>,
) -> ApiResult {
    let mut response = error
        .as_ref()
        .map_or_else(HttpResponse::Ok, |(error, _)| error.head());
    response
        .insert_header((header::X_CONTENT_TYPE_OPTIONS, "nosniff"))
        // A mailed link has a token in it.
        .insert_header((header::REFERRER_POLICY, "no-referrer"))
        .insert_header((header::CACHE_CONTROL, "no-store"));
    if !request.is_in_an_app {
        response.insert_header((header::X_FRAME_OPTIONS, "DENY"));
        add_cookies(&mut response, request);
    }

    let nonce = random::id();
    match answer {
        Answer::GoTo(location) => Ok(response
            .status(StatusCode::SEE_OTHER)
            .insert_header((
                header::CONTENT_SECURITY_POLICY,
                policy(request, &Page::new(Message::literal("")), &nonce),
            ))
            .insert_header((header::LOCATION, location))
            .finish()),
        Answer::Show(mut page) => {
            // The page is worth showing without it.
            let _ = passkey_offer::add(&mut page, request).await;
            response.insert_header((
                header::CONTENT_SECURITY_POLICY,
                policy(request, &page, &nonce),
            ));
            if let Some(status) = page.status {
                response.status(status);
            }
            let error = error.map(|(_, message)| message);
            let html = layout::render(page, request, error, &nonce).map_err(Error::internal)?;
            Ok(response.content_type("text/html; charset=utf-8").body(html))
        }
    }
}

/// Our script is let in by a nonce and not by its origin, which users' blobs may share.
fn policy(request: &PageRequest, page: &Page, nonce: &str) -> String {
    let logo = request
        .accounts
        .config()
        .letterhead
        .branding
        .logo_url
        .as_deref();
    let images = logo.into_iter().chain(page.images()).filter_map(source_of);
    let images: String = images.map(|source| format!(" {source}")).collect();
    // Browsers hold every redirect after a form to this, and an app may send its user anywhere.
    let forms = match page.leads_to_app || request.is_in_an_app || request.waiting_app.is_some() {
        true => "",
        false => " form-action 'self';",
    };
    let parents = match request.is_in_an_app {
        true => request
            .accounts
            .config()
            .sign_up
            .app_origins
            .iter()
            .filter_map(|url| source_of(url))
            .collect(),
        false => vec!["'none'".to_owned()],
    };
    let parents = parents.join(" ");
    let (widget, widget_only) = match page.has_hcaptcha() {
        true => (
            HCAPTCHA,
            format!(" frame-src{HCAPTCHA}; connect-src{HCAPTCHA};"),
        ),
        false => ("", String::new()),
    };
    format!(
        "default-src 'none'; style-src 'self'{widget}; script-src 'nonce-{nonce}'{widget}; img-src data:{images};\
         {widget_only}{forms} frame-ancestors {parents}; base-uri 'none'"
    )
}

fn source_of(url: &str) -> Option<String> {
    let origin = Url::parse(url).ok()?.origin();
    let source = origin.is_tuple().then(|| origin.ascii_serialization())?;
    // A host name may hold characters that would end the directive.
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b":/.-".contains(&byte);
    source.bytes().all(is_plain).then_some(source)
}

fn add_cookies(response: &mut HttpResponseBuilder, request: &PageRequest) {
    let cookies = Cookies::of(request.accounts.config());
    let mut lines = request.new_cookies.take();
    lines.push(cookies.set(CSRF_TOKEN, &request.csrf_token, Some(SESSION_LIFETIME)));
    if let Some(sessions) = request.sessions.borrow().as_ref() {
        lines.extend(signed_in::changed_cookies(cookies, &request.http, sessions));
        lines.extend(signed_in::shared_cookie(
            cookies,
            &request.http,
            request.must_ask_which_account(),
        ));
    }
    for line in lines {
        response.append_header((header::SET_COOKIE, line));
    }
}
