//! Joins a WebSocket to the host's, byte for byte. The host thus sees how fast its reader is.

use std::rc::Rc;

use actix_web::http::{Method as Verb, header};
use actix_web::web::{BytesMut, Payload};
use actix_web::{HttpRequest, HttpResponse};
use futures_util::{StreamExt, stream};
use pds_middleware::AppState;
use tokio::io::{AsyncReadExt, AsyncWriteExt};

use super::call::{ProxiedCall, header_of};
use super::withheld;
use crate::prelude::*;

const READ_SIZE: usize = 16 * 1024;

pub fn is_asked_for(request: &HttpRequest) -> bool {
    let upgrade = request.headers().get(header::UPGRADE);
    request.method() == Verb::GET
        && upgrade.is_some_and(|protocol| protocol.as_bytes().eq_ignore_ascii_case(b"websocket"))
}

pub async fn open(call: &ProxiedCall<'_>) -> ApiResult<reqwest::Response> {
    let outgoing = call
        .build()?
        .header("connection", "upgrade")
        .header("upgrade", "websocket");
    call.finish(outgoing.send()).await
}

/// `answer` is the host's 101. The socket lasts until either side closes it, or this server stops.
pub async fn join(
    call: &ProxiedCall<'_>,
    answer: reqwest::Response,
    mut payload: Payload,
) -> ApiResult {
    let mut response = HttpResponse::SwitchingProtocols();
    response.upgrade("websocket");
    let connection = header_of(&answer, "connection").unwrap_or_default();
    for (name, value) in answer.headers() {
        if !withheld::is_answer_header(name.as_str(), connection) {
            response.append_header((name.as_str(), value.as_bytes()));
        }
    }
    let socket = answer.upgrade().await;
    let (from_host, mut to_host) =
        tokio::io::split(socket.map_err(|error| call.failed(error.into()))?);

    let outward = stream::try_unfold(from_host, async |mut from_host| {
        let mut bytes = BytesMut::with_capacity(READ_SIZE);
        let count = from_host.read_buf(&mut bytes).await?;
        std::io::Result::Ok((count > 0).then(|| (bytes.freeze(), from_host)))
    });
    let inward = async move {
        while let Some(Ok(bytes)) = payload.next().await
            && to_host.write_all(&bytes).await.is_ok()
        {}
    };
    let stopping = AppState::of(call.request)?.stopping();
    let slot = Rc::clone(&call.slot);
    let end = async {
        let _held = slot;
        tokio::select! {
            () = inward => {}
            () = stopping => {}
        }
    };
    Ok(response.streaming(outward.take_until(end)))
}
