//! A reader of `subscribeRepos`.

use futures_util::StreamExt;
use serde::Deserialize;
use serde_json::Value;
use tokio::net::TcpStream;
use tokio_tungstenite::tungstenite::Message;
use tokio_tungstenite::{MaybeTlsStream, WebSocketStream};

use super::{Api, MINUTE, lexicon};

const NSID: &str = "com.atproto.sync.subscribeRepos";

pub struct Reader(WebSocketStream<MaybeTlsStream<TcpStream>>);

impl Reader {
    pub async fn open(api: &Api, query: &str) -> Self {
        let url = format!("{}/xrpc/{NSID}{query}", api.url.replace("http", "ws"));
        Self(tokio_tungstenite::connect_async(url).await.unwrap().0)
    }

    /// The next frame's type (`error` for an error frame) and body; `None` once the server has
    /// closed.
    pub async fn next(&mut self) -> Option<(String, Value)> {
        loop {
            let bytes = match tokio::time::timeout(MINUTE, self.0.next())
                .await
                .unwrap()?
                .ok()?
            {
                Message::Binary(bytes) => bytes,
                Message::Close(_) => return None,
                _ => continue,
            };
            let mut parts = serde_ipld_dagcbor::de::Deserializer::from_slice(&bytes);
            let header = Value::deserialize(&mut parts).unwrap();
            let body = Value::deserialize(&mut parts).unwrap();
            let kind = header["t"].as_str().unwrap_or("error");
            assert_eq!(header["op"], if kind == "error" { -1 } else { 1 });
            if kind != "error" {
                lexicon::validate_ref(NSID, kind, &body).unwrap();
            }
            return Some((kind.to_owned(), body));
        }
    }

    pub async fn take(&mut self, count: usize) -> Vec<(String, Value)> {
        let mut frames = Vec::new();
        while frames.len() < count {
            frames.push(self.next().await.unwrap());
        }
        frames
    }
}
