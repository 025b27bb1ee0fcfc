//! A stand-in for a PDS behind us, which can fail on cue. The interop tests use the real one.

use pds_crypto::SigningKey;
use serde_json::{Value, json};
use tokio::sync::watch;

use super::mock_http::{Answer, MockHttp, Request};
use super::{Site, Text, tokens};

pub struct FakeHost {
    pub http: MockHttp,
    pub did: String,
    /// The signing key of every account on it.
    pub key: SigningKey,
    events: watch::Sender<Vec<Vec<u8>>>,
}

impl FakeHost {
    pub async fn start(did: String) -> Self {
        let host = Self {
            http: MockHttp::start(|_| Answer::HangUp).await,
            did,
            key: SigningKey::generate(),
            events: watch::Sender::default(),
        };
        host.behave(|_| None);
        host
    }

    /// Under a name of its own, which is also its admin password.
    pub async fn add(site: &Site, name: &str) -> Self {
        let host = Self::start(format!("did:web:{name}.example.com")).await;
        site.cli_with_input(
            &format!("host add {} --did {}", host.http.url, host.did),
            name,
        )
        .await
        .ok();
        host
    }

    /// Answers as `fault` says, and otherwise well.
    pub fn behave(&self, fault: impl Fn(&Request) -> Option<Answer> + Send + 'static) {
        let key = self.key.public_key().to_string();
        let events = self.events.subscribe();
        let about = json!({ "did": self.did });
        self.http.answer_by(move |request| {
            if request.is_check_of_identity() {
                return Answer::json(200, about.clone());
            }
            fault(request).unwrap_or_else(|| match &request.path {
                path if path.contains("subscribeRepos") => Answer::WebSocket(events.clone()),
                _ if is_under_service_token(request) => Answer::text(401, ""),
                path if path.contains("getSubjectStatus") => {
                    Answer::json(400, json!({ "error": "NotFound" }))
                }
                path if path.contains("getPreferences") => {
                    Answer::json(200, json!({ "preferences": [] }))
                }
                path if path.contains("putPreferences") => Answer::text(200, ""),
                _ => Answer::json(200, json!({ "signingKey": key })),
            })
        });
    }

    /// Adds to its event stream, which every reader gets from the beginning.
    pub fn announce(&self, kind: &str, body: Value) {
        let parts = [json!({ "op": 1, "t": kind }), body];
        let frame = parts
            .iter()
            .flat_map(|part| serde_ipld_dagcbor::to_vec(part).unwrap());
        self.events
            .send_modify(|frames| frames.push(frame.collect()));
    }

    /// Removes and returns the inputs of the calls to a method.
    pub fn calls(&self, method: &str) -> Vec<Value> {
        std::iter::from_fn(|| self.http.take(|request| request.path.ends_with(method)))
            .map(|request| request.json())
            .collect()
    }

    /// Removes and returns the oldest request whose path and query contain `part`.
    pub fn seen(&self, part: &str) -> Request {
        let seen = self.http.take(|request| request.path.contains(part));
        seen.unwrap_or_else(|| panic!("the host saw no {part}"))
    }

    /// A token as the PDS makes when it forwards `method` for `did`.
    pub fn service_token(&self, did: &str, method: &str, now: pds_types::Timestamp) -> String {
        service_token(&self.key, did, method, now)
    }
}

pub fn service_token(
    key: &SigningKey,
    did: &str,
    method: &str,
    now: pds_types::Timestamp,
) -> String {
    tokens::sign(
        key,
        "JWT",
        &json!({
            "iss": did,
            "aud": "did:web:localhost",
            "lxm": method,
            "iat": now.seconds(),
            "exp": now.seconds() + 60,
        }),
    )
}

/// Whether it is one of the entryway's own calls, made as a newer PDS takes them.
pub fn is_under_service_token(request: &Request) -> bool {
    let token = request
        .credential()
        .filter(|token| token.starts_with("eyJ"));
    token.map(tokens::claims).is_some_and(|claims| {
        claims["lxm"].is_string()
            && ["did:web:localhost", "did:web:pds.test"].contains(&&*claims.text("iss"))
    })
}

/// How a PDS whose directory calls come through us answers our probe for that.
pub fn relaying(request: &Request) -> Option<Answer> {
    let is_probe = request.path.ends_with("createAccount")
        && request
            .json()
            .text("did")
            .starts_with("did:plc:aaaaaaaaaaaa");
    let message = "The entryway relays this PDS's directory calls";
    is_probe.then(|| Answer::json(400, json!({ "message": message })))
}
