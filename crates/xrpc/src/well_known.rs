//! Discovery routes outside `/xrpc`.

use std::future::{Ready, ready};

use actix_web::dev::Payload;
use actix_web::http::StatusCode;
use actix_web::{FromRequest, HttpRequest, HttpResponse};
use pds_accounts::Error;
use pds_identity::plc::PDS_SERVICE_TYPE;
use pds_middleware::{AppState, Guard, PublicOrProxy, host_name};
use pds_types::Handle;
use percent_encoding::percent_decode_str;

use crate::prelude::*;

/// The name that the client asked for, if it can be a handle.
pub struct Host(Option<Handle>);

impl FromRequest for Host {
    type Error = ApiError;
    type Future = Ready<ApiResult<Self>>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        let host = host_name(request);
        ready(Ok(Self(host.and_then(|host| Handle::exact(host).ok()))))
    }
}

async fn owner(accounts: &Accounts, handle: Option<Handle>) -> ApiResult<Did> {
    let not_found = || {
        ApiError::new(
            StatusCode::NOT_FOUND,
            "HandleNotFound",
            Error::HandleNotFound.to_string(),
        )
    };
    match accounts
        .handles()
        .resolve_local(&handle.ok_or_else(not_found)?)
        .await
    {
        Err(Error::HandleNotFound) => Err(not_found()),
        other => Ok(other?),
    }
}

/// Proves the handle that the request was sent to.
pub async fn atproto_did(accounts: &Accounts, _: Public, Host(handle): Host) -> ApiResult {
    Ok(HttpResponse::Ok()
        .content_type("text/plain; charset=utf-8")
        .body(owner(accounts, handle).await?.to_string()))
}

/// The service's own `did:web` document.
pub async fn did_json(accounts: &Accounts, _: Public, _: NoParams) -> ApiResult {
    reply(json!({
        "@context": ["https://www.w3.org/ns/did/v1"],
        "id": accounts.config().service_did,
        "service": [{
            "id": "#atproto_pds",
            "type": PDS_SERVICE_TYPE,
            "serviceEndpoint": accounts.config().public_url,
        }],
    }))
}

#[derive(Deserialize)]
pub struct TlsQuery {
    domain: String,
}

/// Tells Caddy whether to get a certificate for a name on demand.
pub async fn tls_check(
    accounts: &Accounts,
    _: PublicOrProxy,
    Params(query): Params<TlsQuery>,
) -> ApiResult {
    if accounts.handles().is_served(&query.domain).await? {
        return reply(json!({ "success": true }));
    }
    Err(ApiError::new(
        StatusCode::NOT_FOUND,
        "NotFound",
        "This server does not answer for that name",
    ))
}

pub fn plc_did_in(path: &str) -> Option<Did> {
    let did = percent_decode_str(path.strip_prefix('/')?)
        .decode_utf8()
        .ok()?;
    did.parse().ok().filter(Did::is_plc)
}

/// `GET /did:plc:…`. Without a directory, an app has nowhere else to resolve our accounts.
pub async fn as_directory(request: &HttpRequest, did: Did) -> ApiResult {
    Public::check(request).await?;
    let accounts = &AppState::of(request)?.accounts;
    match accounts
        .identity_lookup()
        .unpublished_document(&did)
        .await?
    {
        Some(document) => reply(document),
        None => Err(ApiError::new(
            StatusCode::NOT_FOUND,
            "NotFound",
            "That DID is not registered here",
        )),
    }
}
