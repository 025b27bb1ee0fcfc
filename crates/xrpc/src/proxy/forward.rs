//! Sends a request to its host, and the answer back.

use std::rc::Rc;

use actix_web::body::{BodyStream, None as NoBody, SizedStream};
use actix_web::http::{Method as Verb, StatusCode, Version, header};
use actix_web::web::{Bytes, Payload};
use actix_web::{HttpRequest, HttpResponse, dev};
use pds_identity::UpstreamError;
use pds_middleware::{AppState, cors, declared_length};
use reqwest::Response;

use super::call::{ProxiedCall, header_of};
use super::credential::{self, Credential};
use super::route::Route;
use super::{body, media_type, websocket, withheld};
use crate::prelude::*;

/// A body up to this size is read whole, so that it can be sent again with a new nonce.
const SMALL_BODY: u64 = 16 * 1024;

pub async fn forward(request: &HttpRequest, payload: Payload, route: Route<'_>) -> ApiResult {
    let credential = credential::check(request, &route).await?;
    let state = AppState::of(request)?;
    let requester = state.requester(request);
    if route.reserves_a_key() {
        state
            .accounts
            .data_calls()
            .charge_key_reservation(&requester)
            .await?;
    }
    let mut call = ProxiedCall {
        credential,
        slot: Rc::new(state.calls_to_hosts.take(&requester)?),
        address: requester.address,
        request,
        route,
        media_type: None,
    };
    if websocket::is_asked_for(request) {
        let answer = websocket::open(&call).await?;
        return match answer.status().as_u16() {
            101 => websocket::join(&call, answer, payload).await,
            _ => pass_on(&call, answer, payload),
        };
    }
    if [Verb::GET, Verb::HEAD].contains(request.method()) {
        return send_whole(&call, Bytes::new()).await;
    }
    let mut payload = payload.into_inner();
    if media_type::is_needed(&call) {
        (call.media_type, payload) = media_type::find(payload).await?;
    }
    let is_chunked = request.headers().contains_key(header::TRANSFER_ENCODING);
    let length = declared_length(request).unwrap_or(0);
    if !is_chunked && length <= SMALL_BODY {
        return send_whole(&call, body::whole(payload, length).await?).await;
    }
    send_streamed(&call, payload).await
}

async fn send_whole(call: &ProxiedCall<'_>, body: Bytes) -> ApiResult {
    let send = async || call.finish(call.build()?.body(body.clone()).send()).await;
    let mut answer = send().await?;
    // Nearly always over a stale nonce, and the refusal has brought a new one.
    if call.is_refused(&answer) {
        answer = send().await?;
    }
    pass_on(call, answer, ())
}

async fn send_streamed(call: &ProxiedCall<'_>, payload: dev::Payload) -> ApiResult {
    call.draw_nonce_if_needed().await?;
    let (body, feeding) = body::upload(payload);
    let mut outgoing = call.build()?.body(body);
    if let Some(length) = declared_length(call.request) {
        outgoing = outgoing.header("content-length", length);
    }
    let mut feeding = Box::pin(feeding);
    let mut sending = Box::pin(outgoing.send());
    let answer = tokio::select! {
        biased;
        fed = &mut feeding => {
            fed?;
            call.finish(sending).await?
        }
        // The host has refused the body without reading it all.
        early = &mut sending => call.finish(async { early }).await?,
    };
    // Dropping the upload would close the connection that the answer is still coming over.
    pass_on(call, answer, feeding)
}

/// `held` is kept until the answer's body has gone out.
fn pass_on(call: &ProxiedCall, answer: Response, held: impl Sized + 'static) -> ApiResult {
    if call.is_refused(&answer) {
        let cause = "it refuses our OAuth tokens; run `pds-auth doctor`";
        return Err(call.failed(UpstreamError::Failed(cause.into())));
    }
    let status = StatusCode::from_u16(answer.status().as_u16()).unwrap_or(StatusCode::BAD_GATEWAY);
    let mut response = HttpResponse::build(status);
    let connection = header_of(&answer, "connection").unwrap_or_default();
    for (name, value) in answer.headers() {
        if !withheld::is_answer_header(name.as_str(), connection) {
            response.append_header((name.as_str(), value.as_bytes()));
        }
    }
    if matches!(call.credential, Credential::Anonymous) {
        response.extensions_mut().insert(cors::MayBeCached);
    }
    if status == StatusCode::UNAUTHORIZED && header_of(&answer, "www-authenticate").is_none() {
        response.insert_header((header::WWW_AUTHENTICATE, "Bearer"));
    }
    // A blob is a user's own file, a page is the PDS's, and this is the origin of the account pages.
    response.insert_header((
        header::CONTENT_SECURITY_POLICY,
        "default-src 'none'; sandbox",
    ));
    response.insert_header((header::X_CONTENT_TYPE_OPTIONS, "nosniff"));
    response.insert_header((header::ACCESS_CONTROL_EXPOSE_HEADERS, "*"));

    if [StatusCode::NO_CONTENT, StatusCode::NOT_MODIFIED].contains(&status) {
        return Ok(response.body(NoBody::new()));
    }
    let length = header_of(&answer, "content-length").and_then(|length| length.parse().ok());
    let chunks = body::download(answer, (held, Rc::clone(&call.slot)));
    Ok(match length {
        Some(length) => response.body(SizedStream::new(length, chunks)),
        // It knows no chunks, so the end of the connection is that of the body.
        None if call.request.version() < Version::HTTP_11 => {
            let mut response = response.force_close().body(BodyStream::new(chunks));
            response.head_mut().no_chunking(true);
            response
        }
        None => response.body(BodyStream::new(chunks)),
    })
}
