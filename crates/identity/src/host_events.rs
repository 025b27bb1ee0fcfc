//! A reader of a host's event stream, which picks out what concerns accounts.

use std::time::Duration;

use futures_util::{SinkExt, StreamExt};
use pds_types::{Did, Timestamp};
use reqwest::{Method, Upgraded};
use serde::Deserialize;
use tokio::time::timeout;
use tokio_tungstenite::WebSocketStream;
use tokio_tungstenite::tungstenite::Message;
use tokio_tungstenite::tungstenite::handshake::client::generate_key;
use tokio_tungstenite::tungstenite::protocol::Role;

use crate::{HostClient, UpstreamError};

/// A host that is silent for this long is pinged, and after as long again given up.
const SILENCE: Duration = Duration::from_secs(30);

pub enum HostEvent {
    /// `status` is `None` for an active account.
    Account {
        seq: i64,
        did: Did,
        status: Option<String>,
        time: Option<Timestamp>,
    },
    Other {
        seq: Option<i64>,
        time: Option<Timestamp>,
    },
    /// The cursor is ahead of the stream, as it is after the host has been restored.
    Restarted,
}

#[derive(Deserialize)]
struct Header {
    t: Option<String>,
}

#[derive(Deserialize)]
struct Body {
    seq: Option<i64>,
    did: Option<Did>,
    status: Option<String>,
    time: Option<String>,
    error: Option<String>,
}

pub struct HostEvents(WebSocketStream<Upgraded>);

impl HostEvents {
    /// From just past `cursor`.
    pub async fn open(host: HostClient<'_>, cursor: i64) -> Result<Self, UpstreamError> {
        let path = format!("/xrpc/com.atproto.sync.subscribeRepos?cursor={cursor}");
        let request = host
            .stream(Method::GET, &path)?
            .header("connection", "upgrade")
            .header("upgrade", "websocket")
            .header("sec-websocket-version", "13")
            .header("sec-websocket-key", generate_key());
        let answer = timeout(SILENCE, request.send()).await.map_err(failed)??;
        if answer.status() != 101 {
            return Err(failed(format!(
                "its event stream answered {}",
                answer.status()
            )));
        }
        let socket = answer.upgrade().await?;
        Ok(Self(
            WebSocketStream::from_raw_socket(socket, Role::Client, None).await,
        ))
    }

    pub async fn next(&mut self) -> Result<HostEvent, UpstreamError> {
        loop {
            let message = match timeout(SILENCE, self.0.next()).await {
                Ok(message) => message,
                Err(_) => {
                    self.0
                        .send(Message::Ping(Vec::new().into()))
                        .await
                        .map_err(failed)?;
                    timeout(SILENCE, self.0.next()).await.map_err(failed)?
                }
            };
            let message = message.ok_or_else(|| failed("its event stream has ended"))?;
            if let Message::Binary(frame) = message.map_err(failed)? {
                return Ok(parse(&frame).unwrap_or(HostEvent::Other {
                    seq: None,
                    time: None,
                }));
            }
        }
    }
}

/// A frame is two DAG-CBOR objects.
fn parse(frame: &[u8]) -> Option<HostEvent> {
    let mut parts = serde_ipld_dagcbor::de::Deserializer::from_slice(frame);
    let header = Header::deserialize(&mut parts).ok()?;
    let body = Body::deserialize(&mut parts).ok()?;
    let time = body.time.and_then(|time| time.parse().ok());
    Some(match header.t.as_deref() {
        Some("#account") => HostEvent::Account {
            seq: body.seq?,
            did: body.did?,
            status: body.status,
            time,
        },
        None if body.error.as_deref() == Some("FutureCursor") => HostEvent::Restarted,
        _ => HostEvent::Other {
            seq: body.seq,
            time,
        },
    })
}

fn failed(cause: impl ToString) -> UpstreamError {
    UpstreamError::Failed(cause.to_string())
}
