//! API routes answer any origin. That is safe because none of them reads a cookie.
//!
//! `actix-cors` marks only the answers to requests that have an `Origin`, and we mark every one.

use actix_web::http::Method;
use actix_web::http::header::{self, HeaderName, HeaderValue};
use actix_web::{HttpRequest, HttpResponse, ResponseError};

use crate::AppState;

const EXPOSED: &str = "WWW-Authenticate, DPoP-Nonce, Retry-After, RateLimit-Limit, RateLimit-Remaining, \
     RateLimit-Reset, RateLimit-Policy, X-Request-Id";

/// Marks a host's public answer, whose caching is for the host to say.
pub struct MayBeCached;

/// Answers a preflight itself, and anything else with `answer`. Adds what every API answer has:
/// CORS, `no-store` unless a host says otherwise, and the current nonce for a caller that uses DPoP.
pub async fn serve<E: ResponseError>(
    request: &HttpRequest,
    answer: impl Future<Output = Result<HttpResponse, E>>,
) -> HttpResponse {
    let mut response = if request.method() == Method::OPTIONS {
        preflight(request)
    } else {
        answer.await.unwrap_or_else(|error| error.error_response())
    };
    let may_be_cached = response.extensions().contains::<MayBeCached>();
    let headers = response.headers_mut();
    headers.insert(
        header::ACCESS_CONTROL_ALLOW_ORIGIN,
        HeaderValue::from_static("*"),
    );
    if !may_be_cached && !headers.contains_key(header::CACHE_CONTROL) {
        headers.insert(header::CACHE_CONTROL, HeaderValue::from_static("no-store"));
    }
    // An app may push its request without a proof, and expects the nonce for its next call.
    if (request.headers().contains_key("dpop") || request.path().starts_with("/oauth/"))
        && let Some(nonce) = AppState::of(request)
            .ok()
            .and_then(|state| state.accounts.dpop().nonce().parse().ok())
    {
        headers.insert(HeaderName::from_static("dpop-nonce"), nonce);
    }
    if !headers.contains_key(header::ACCESS_CONTROL_EXPOSE_HEADERS) {
        headers.insert(
            header::ACCESS_CONTROL_EXPOSE_HEADERS,
            HeaderValue::from_static(EXPOSED),
        );
    }
    response
}

fn preflight(request: &HttpRequest) -> HttpResponse {
    let mut response = HttpResponse::NoContent();
    response.insert_header((
        header::ACCESS_CONTROL_ALLOW_METHODS,
        "GET, HEAD, POST, PUT, PATCH, DELETE",
    ));
    response.insert_header((header::ACCESS_CONTROL_MAX_AGE, 86400));
    // By name, because a `*` here does not cover `Authorization`.
    if let Some(asked) = request
        .headers()
        .get(header::ACCESS_CONTROL_REQUEST_HEADERS)
    {
        response.insert_header((header::ACCESS_CONTROL_ALLOW_HEADERS, asked));
    }
    response.finish()
}
