//! A real HTTP listener on loopback that records requests and can misbehave.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use futures_util::{SinkExt, StreamExt};
use serde_json::Value;
use tokio::io::{AsyncBufReadExt, AsyncReadExt, AsyncWriteExt, BufReader};
use tokio::net::TcpListener;
use tokio::sync::watch;
use tokio_tungstenite::WebSocketStream;
use tokio_tungstenite::tungstenite::Message;
use tokio_tungstenite::tungstenite::handshake::derive_accept_key;
use tokio_tungstenite::tungstenite::protocol::Role;

use super::tls::{AUTHORITY, Socket};

#[derive(Debug, Clone)]
pub struct Request {
    pub verb: String,
    pub path: String,
    pub headers: HashMap<String, String>,
    pub body: Vec<u8>,
}

impl Request {
    pub fn parameter(&self, name: &str) -> Option<String> {
        let mut pairs = url::form_urlencoded::parse(self.path.split_once('?')?.1.as_bytes());
        Some(pairs.find(|(key, _)| key == name)?.1.into_owned())
    }

    /// What follows the scheme in `Authorization`.
    pub fn is_check_of_identity(&self) -> bool {
        self.headers
            .get("x-forwarded-for")
            .is_some_and(|from| from == pds_identity::CHECKER)
    }

    pub fn credential(&self) -> Option<&str> {
        Some(self.headers.get("authorization")?.split_once(' ')?.1)
    }

    pub fn json(&self) -> Value {
        serde_json::from_slice(&self.body).unwrap_or_default()
    }
}

#[derive(Clone)]
pub enum Answer {
    Reply {
        status: u16,
        headers: String,
        body: Vec<u8>,
    },
    /// Sends these frames and any that are added, until the reader leaves.
    WebSocket(watch::Receiver<Vec<Vec<u8>>>),
    Hang,
    HangUp,
}

impl Answer {
    pub fn bytes(status: u16, body: Vec<u8>) -> Self {
        Self::Reply {
            status,
            headers: String::new(),
            body,
        }
    }

    pub fn text(status: u16, body: impl ToString) -> Self {
        Self::bytes(status, body.to_string().into())
    }

    pub fn json(status: u16, body: Value) -> Self {
        Self::text(status, body).header("content-type", "application/json")
    }

    pub fn header(mut self, name: &str, value: &str) -> Self {
        if let Self::Reply { headers, .. } = &mut self {
            headers.push_str(&format!("{name}: {value}\r\n"));
        }
        self
    }
}

struct State {
    handler: Box<dyn FnMut(&Request) -> Answer + Send>,
    requests: Vec<Request>,
}

pub struct MockHttp {
    pub url: String,
    state: Arc<Mutex<State>>,
}

impl MockHttp {
    pub async fn start(handler: impl FnMut(&Request) -> Answer + Send + 'static) -> Self {
        Self::listen(false, handler).await
    }

    pub async fn listen(
        tls: bool,
        handler: impl FnMut(&Request) -> Answer + Send + 'static,
    ) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let port = listener.local_addr().unwrap().port();
        let state = Arc::new(Mutex::new(State {
            handler: Box::new(handler),
            requests: Vec::new(),
        }));
        let shared = Arc::clone(&state);
        tokio::spawn(async move {
            while let Ok((socket, _)) = listener.accept().await {
                let state = Arc::clone(&shared);
                tokio::spawn(async move {
                    if tls {
                        serve(AUTHORITY.acceptor.accept(socket).await.ok()?, &state).await
                    } else {
                        serve(socket, &state).await
                    }
                });
            }
        });
        Self {
            url: format!("http{}://127.0.0.1:{port}", if tls { "s" } else { "" }),
            state,
        }
    }

    pub fn address(&self) -> &str {
        self.url.split_once("://").unwrap().1
    }

    pub fn answer_by(&self, handler: impl FnMut(&Request) -> Answer + Send + 'static) {
        self.state.lock().unwrap().handler = Box::new(handler);
    }

    pub fn answer_with(&self, answer: Answer) {
        self.answer_by(move |_| answer.clone());
    }

    pub fn requests(&self) -> Vec<Request> {
        self.state.lock().unwrap().requests.clone()
    }

    pub fn take(&self, wanted: impl Fn(&Request) -> bool) -> Option<Request> {
        let requests = &mut self.state.lock().unwrap().requests;
        requests
            .iter()
            .position(wanted)
            .map(|index| requests.remove(index))
    }
}

async fn serve(socket: impl Socket, state: &Mutex<State>) -> Option<()> {
    let mut socket = BufReader::new(socket);
    let mut head = String::new();
    while socket.read_line(&mut head).await.ok()? > 2 {}
    let mut start = head.split(' ').map(str::to_owned);
    let fields = head
        .lines()
        .skip(1)
        .filter_map(|line| line.split_once(": "));
    let headers: HashMap<_, _> = fields
        .map(|(name, value)| (name.to_lowercase(), value.to_owned()))
        .collect();
    let mut body = vec![
        0;
        headers
            .get("content-length")
            .map_or(0, |len| len.parse().unwrap())
    ];
    socket.read_exact(&mut body).await.ok()?;
    let request = Request {
        verb: start.next()?,
        path: start.next()?,
        headers,
        body,
    };
    let key = request.headers.get("sec-websocket-key").cloned();
    let answer = {
        let mut state = state.lock().unwrap();
        if !request.is_check_of_identity() {
            state.requests.push(request.clone());
        }
        (state.handler)(&request)
    };
    match answer {
        Answer::Reply {
            status,
            headers,
            body,
        } => {
            let reply = format!(
                "HTTP/1.1 {status} -\r\nconnection: close\r\ncontent-length: {}\r\n{headers}\r\n",
                body.len()
            );
            socket
                .write_all(&[reply.into(), body].concat())
                .await
                .ok()?;
            socket.shutdown().await.ok()
        }
        Answer::WebSocket(frames) => send_frames(socket, &key?, frames).await,
        Answer::Hang => socket.read_u8().await.ok().map(drop),
        Answer::HangUp => None,
    }
}

async fn send_frames(
    mut socket: impl Socket,
    key: &str,
    mut frames: watch::Receiver<Vec<Vec<u8>>>,
) -> Option<()> {
    let head = format!(
        "HTTP/1.1 101 -\r\nconnection: upgrade\r\nupgrade: websocket\r\nsec-websocket-accept: {}\r\n\r\n",
        derive_accept_key(key.as_bytes())
    );
    socket.write_all(head.as_bytes()).await.ok()?;
    let mut socket = WebSocketStream::from_raw_socket(socket, Role::Server, None).await;
    let mut sent = 0;
    loop {
        let next = frames.borrow_and_update().get(sent).cloned();
        if let Some(frame) = next {
            socket.send(Message::binary(frame)).await.ok()?;
            sent += 1;
            continue;
        }
        tokio::select! {
            changed = frames.changed() => changed.ok()?,
            // Reading is what answers pings and a close.
            message = socket.next() => drop(message?.ok()?),
        }
    }
}
