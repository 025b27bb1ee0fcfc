//! A handle's host name serves its proof and nothing else, so that it cannot pose as the service.

use actix_web::body::BoxBody;
use actix_web::dev::{ServiceRequest, ServiceResponse};
use actix_web::http::{StatusCode, header};
use actix_web::middleware::Next;
use actix_web::{HttpRequest, ResponseError};

use crate::{ApiError, ApiResult, AppState};

pub const HANDLE_PROOF_PATH: &str = "/.well-known/atproto-did";

/// The name that the client asked for, without its port or a final dot.
pub fn host_name(request: &HttpRequest) -> Option<&str> {
    let headers = request.headers();
    // Apache puts its upstream's name in `Host`. Each proxy adds to the list, so the first is the client's.
    let forwarded = headers
        .get(header::X_FORWARDED_HOST)
        .filter(|_| AppState::of(request).is_ok_and(|state| state.is_from_trusted_proxy(request)));
    let names = forwarded.or(headers.get(header::HOST))?.to_str().ok()?;
    let host = names.split(',').next()?.trim();
    Some(host.split(':').next()?.trim_end_matches('.'))
}

pub async fn only_proof_at_handles(
    request: ServiceRequest,
    routes: Next<BoxBody>,
) -> actix_web::Result<ServiceResponse> {
    match check(request.request()).await {
        Ok(()) => routes.call(request).await,
        Err(refusal) => Ok(request.into_response(refusal.error_response())),
    }
}

async fn check(request: &HttpRequest) -> ApiResult<()> {
    let accounts = &AppState::of(request)?.accounts;
    if let Some(name) = host_name(request)
        && request.path() != HANDLE_PROOF_PATH
        && accounts.handles().is_host_of_a_handle(name).await?
    {
        let server = &accounts.config().public_url;
        let message = format!("This name is a handle. Its server is at {server}");
        return Err(ApiError::new(StatusCode::NOT_FOUND, "NotFound", message));
    }
    Ok(())
}
