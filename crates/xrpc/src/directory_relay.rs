//! Takes the requests of a host that uses us as the proxy for its PLC directory.

use actix_web::http::header::{ContentType, PROXY_AUTHORIZATION};
use actix_web::http::{Method as Verb, StatusCode};
use actix_web::web::Payload;
use actix_web::{HttpRequest, HttpResponse};
use base64::prelude::{BASE64_STANDARD, Engine};
use pds_accounts::Error;
use pds_middleware::{AppState, read_body};

use crate::prelude::*;

pub fn is_asked_for(request: &HttpRequest) -> bool {
    request.uri().scheme().is_some() && request.headers().contains_key(PROXY_AUTHORIZATION)
}

pub async fn relay(request: &HttpRequest, payload: Payload) -> ApiResult {
    let credential = proxy_credential(request).ok_or(Error::BadCredentials)?;
    let operation = match *request.method() {
        Verb::POST => {
            let body = read_body(request, payload.into_inner()).await?;
            Some(Input::parse(&body)?.0)
        }
        _ => None,
    };
    let relay = AppState::of(request)?.accounts.directory_relay();
    let url = request.uri().to_string();
    let (status, body) = relay.relay(&credential, &url, operation).await?;
    let status = StatusCode::from_u16(status).unwrap_or(StatusCode::BAD_GATEWAY);
    Ok(HttpResponse::build(status)
        .insert_header(ContentType::json())
        .body(body))
}

fn proxy_credential(request: &HttpRequest) -> Option<String> {
    let header = request.headers().get(PROXY_AUTHORIZATION)?.to_str().ok()?;
    let pair = BASE64_STANDARD
        .decode(header.strip_prefix("Basic ")?)
        .ok()?;
    String::from_utf8(pair).ok()
}
