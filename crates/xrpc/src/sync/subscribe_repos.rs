//! The event stream: a WebSocket whose frames are two DAG-CBOR objects, a header and a body.

use std::future::{Ready, ready};
use std::time::Duration;

use actix_web::dev::Payload;
use actix_web::{FromRequest, HttpRequest, HttpResponse, web};
use actix_ws::{CloseCode, Message, MessageStream, Session};
use pds_accounts::Error;
use pds_accounts::foundation::events::{Event, EventKind, Subscription};
use pds_middleware::AppState;
use serde_json::Value;
use tokio::time::timeout;

use crate::prelude::*;

const MAX_READERS: usize = 256;
/// A reader whose buffers stay full for this long is dropped. It can come back with its cursor.
const STALL: Duration = Duration::from_secs(10);
/// Keeps proxies from closing a quiet stream.
const PING_EVERY: Duration = Duration::from_secs(30);

#[derive(Deserialize)]
struct Query {
    cursor: Option<i64>,
}

pub struct Handshake {
    request: HttpRequest,
    cursor: Option<i64>,
    socket: (HttpResponse, Session, MessageStream),
}

impl FromRequest for Handshake {
    type Error = ApiError;
    type Future = Ready<ApiResult<Self>>;

    fn from_request(request: &HttpRequest, payload: &mut Payload) -> Self::Future {
        ready(Params::parse(request.query_string().as_bytes()).and_then(
            |Params(Query { cursor })| {
                let socket = web::Payload::from_request(request, payload).into_inner();
                let socket = socket.and_then(|payload| actix_ws::handle(request, payload));
                let socket = socket.map_err(|_| {
                    ApiError::invalid_request("subscribeRepos must be opened as a WebSocket")
                })?;
                Ok(Self {
                    request: request.clone(),
                    cursor,
                    socket,
                })
            },
        ))
    }
}

/// Why a stream ended.
enum End {
    ReaderLeft,
    Stopping,
    Refused {
        error: &'static str,
        message: &'static str,
    },
}

pub async fn handle(accounts: &Accounts, _: Public, handshake: Handshake) -> ApiResult {
    if accounts.events().subscribers() >= MAX_READERS {
        return Err(Error::Busy.into());
    }
    let subscription = accounts.events().subscribe(handshake.cursor).await?;
    let stopping = AppState::of(&handshake.request)?.stopping();
    let (response, mut session, incoming) = handshake.socket;
    actix_web::rt::spawn(async move {
        let end = match subscription {
            None => End::Refused {
                error: "FutureCursor",
                message: "The cursor is ahead of the stream",
            },
            Some(subscription) => tokio::select! {
                Err(end) = stream(subscription, session.clone()) => end,
                () = listen(incoming, session.clone()) => End::ReaderLeft,
                () = stopping => End::Stopping,
            },
        };
        let goodbye = async {
            let code = match end {
                End::ReaderLeft => CloseCode::Normal,
                End::Stopping => CloseCode::Away,
                End::Refused { error, message } => {
                    session
                        .binary(frame(
                            json!({ "op": -1 }),
                            json!({ "error": error, "message": message }),
                        ))
                        .await?;
                    CloseCode::Policy
                }
            };
            session.close(Some(code.into())).await
        };
        let _ = timeout(6 * STALL, goodbye).await;
    });
    Ok(response)
}

async fn stream(mut subscription: Subscription, mut session: Session) -> Result<(), End> {
    loop {
        let Ok(page) = timeout(PING_EVERY, subscription.next()).await else {
            sent(session.ping(b"")).await?;
            continue;
        };
        let outage = |_| End::Refused {
            error: "ServiceUnavailable",
            message: "The database is unavailable; reconnect",
        };
        for event in page.map_err(outage)? {
            sent(session.binary(event_frame(&event))).await?;
        }
    }
}

async fn sent(sending: impl Future<Output = Result<(), actix_ws::Closed>>) -> Result<(), End> {
    let too_slow = |_| End::Refused {
        error: "ConsumerTooSlow",
        message: "The stream was not read fast enough",
    };
    timeout(STALL, sending)
        .await
        .map_err(too_slow)?
        .map_err(|_| End::ReaderLeft)
}

/// Answers pings, and returns when the reader leaves.
async fn listen(incoming: MessageStream, mut session: Session) {
    let mut incoming = incoming.max_frame_size(1024);
    while let Some(Ok(message)) = incoming.recv().await {
        match message {
            Message::Ping(bytes) if session.pong(&bytes).await.is_err() => return,
            Message::Close(_) => return,
            _ => {}
        }
    }
}

fn event_frame(event: &Event) -> Vec<u8> {
    let Event {
        seq,
        did,
        handle,
        status,
        created_at: time,
        ..
    } = event;
    let (kind, body) = match event.kind {
        EventKind::Identity => (
            "#identity",
            json!({ "seq": seq, "did": did, "time": time, "handle": handle }),
        ),
        EventKind::Account => (
            "#account",
            json!({
                "seq": seq,
                "did": did,
                "time": time,
                "active": status.is_active(),
                "status": status.unless_active(),
            }),
        ),
        EventKind::Tombstone => (
            "#tombstone",
            json!({ "seq": seq, "did": did, "time": time }),
        ),
    };
    frame(json!({ "op": 1, "t": kind }), without_nulls(body))
}

fn frame(header: Value, body: Value) -> Vec<u8> {
    // Encoding can fail only for floats and for want of memory.
    [header, body]
        .iter()
        .flat_map(|part| serde_ipld_dagcbor::to_vec(part).unwrap_or_default())
        .collect()
}
