//! Delivery by a provider's HTTP API.

use std::fmt;
use std::str::FromStr;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use pds_types::Invalid;
use reqwest::header::{ACCEPT, RETRY_AFTER};
use reqwest::{Client, RequestBuilder, Response, StatusCode};
use secrecy::{ExposeSecret, SecretString};
use serde_json::{Map, Value};
use url::Url;

use crate::{OutgoingMail, Retry, SendError, Sender};

const MAX_ANSWER_LEN: usize = 16 * 1024;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Flavor {
    Generic,
    Postmark,
    Resend,
    Mailgun,
}

impl FromStr for Flavor {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        match text {
            "generic" => Ok(Self::Generic),
            "postmark" => Ok(Self::Postmark),
            "resend" => Ok(Self::Resend),
            "mailgun" => Ok(Self::Mailgun),
            _ => Err(Invalid("must be generic, postmark, resend or mailgun")),
        }
    }
}

#[derive(Clone)]
pub struct HttpSettings {
    url: Url,
    token: SecretString,
    flavor: Flavor,
    /// Built at the first send, as loading the system's certificates would slow start-up.
    client: Arc<OnceLock<Client>>,
}

impl HttpSettings {
    pub fn new(url: Url, token: SecretString, flavor: Flavor) -> Self {
        Self {
            url,
            token,
            flavor,
            client: Arc::default(),
        }
    }

    pub(crate) async fn send(
        &self,
        sender: &Sender,
        id: &str,
        message: &OutgoingMail,
    ) -> Result<(), SendError> {
        let response = self
            .request(sender, id, message)?
            .send()
            .await
            .map_err(connection_failure)?;
        self.judge(response)
            .await
            .map_err(|error| error.without(self.token.expose_secret()))
    }

    pub(crate) async fn check(&self, sender: &Sender) -> Result<(), SendError> {
        self.client(sender)?
            .head(self.url.clone())
            .timeout(sender.timeout)
            .send()
            .await
            .map(drop)
            .map_err(connection_failure)
    }

    fn client(&self, sender: &Sender) -> Result<&Client, SendError> {
        if let Some(client) = self.client.get() {
            return Ok(client);
        }

        let roots =
            reqwest::Certificate::from_pem_bundle(sender.extra_root.as_deref().unwrap_or_default());
        let client = Client::builder()
            .user_agent(concat!("pds-auth/", env!("CARGO_PKG_VERSION")))
            .connect_timeout(sender.timeout)
            .timeout(sender.acceptance_timeout)
            .redirect(reqwest::redirect::Policy::none())
            .tls_certs_merge(roots.map_err(connection_failure)?)
            .build()
            .map_err(connection_failure)?;
        Ok(self.client.get_or_init(|| client))
    }

    fn request(
        &self,
        sender: &Sender,
        id: &str,
        message: &OutgoingMail,
    ) -> Result<RequestBuilder, SendError> {
        let names = match self.flavor {
            Flavor::Generic => ["from", "to", "subject", "text", "html", "replyTo"],
            Flavor::Postmark => ["From", "To", "Subject", "TextBody", "HtmlBody", "ReplyTo"],
            Flavor::Resend => ["from", "to", "subject", "text", "html", "reply_to"],
            Flavor::Mailgun => ["from", "to", "subject", "text", "html", "h:Reply-To"],
        };
        let values = [
            Some(sender.from.to_string()),
            Some(message.to.to_string()),
            Some(message.subject.clone()),
            Some(message.text.clone()),
            (self.flavor != Flavor::Generic).then(|| message.html.clone()),
            sender.reply_to.as_ref().map(ToString::to_string),
        ];
        let fields: Map<String, Value> = names
            .into_iter()
            .zip(values)
            .filter_map(|(name, value)| Some((name.into(), value?.into())))
            .collect();
        let token = self.token.expose_secret();
        let post = self
            .client(sender)?
            .post(self.url.clone())
            .header(ACCEPT, "application/json");
        Ok(match self.flavor {
            Flavor::Generic => post.bearer_auth(token).json(&fields),
            Flavor::Postmark => post
                .bearer_auth(token)
                .header("X-Postmark-Server-Token", token)
                .json(&fields),
            Flavor::Resend => post
                .bearer_auth(token)
                .header("Idempotency-Key", id)
                .json(&fields),
            Flavor::Mailgun => post.basic_auth("api", Some(token)).form(&fields),
        })
    }

    async fn judge(&self, mut response: Response) -> Result<(), SendError> {
        let status = response.status();
        if status.is_success() && self.flavor != Flavor::Postmark {
            return Ok(());
        }
        let wait = response
            .headers()
            .get(RETRY_AFTER)
            .and_then(|value| retry_after(value.to_str().ok()?));
        let later = Retry::After(wait.unwrap_or_default());
        let mut body = Vec::new();
        while let Some(chunk) = response.chunk().await.map_err(connection_failure)? {
            body.extend_from_slice(&chunk);
            if body.len() > MAX_ANSWER_LEN {
                break;
            }
        }
        let answer: Value = serde_json::from_slice(&body).unwrap_or_default();
        let (likely_cause, retry) = match status {
            _ if status.is_success() && answer["ErrorCode"] == 0 => return Ok(()),
            StatusCode::UNAUTHORIZED | StatusCode::FORBIDDEN => (
                "the provider refused the key; check PDS_EMAIL_HTTP_TOKEN and that it may send as \
                 PDS_EMAIL_FROM",
                later,
            ),
            StatusCode::TOO_MANY_REQUESTS => {
                ("the provider's rate limit or quota is used up", later)
            }
            // Resend answers 409 while an earlier attempt with the same idempotency key is under
            // way.
            StatusCode::REQUEST_TIMEOUT | StatusCode::CONFLICT => ("the provider is busy", later),
            _ if status.is_server_error() => ("the provider is having trouble", later),
            _ if status.is_redirection() || matches!(status.as_u16(), 404 | 405) => (
                "PDS_EMAIL_HTTP_URL is not the provider's address for sending",
                later,
            ),
            _ => (
                "the provider refused the mail; check PDS_EMAIL_HTTP_FLAVOR and that \
                 PDS_EMAIL_FROM is verified",
                Retry::Never,
            ),
        };
        let said = ["message", "Message", "error"]
            .iter()
            .find_map(|key| answer[key].as_str());
        let detail = said.map_or_else(
            || format!("HTTP {status}"),
            |said| format!("HTTP {status}: {said}"),
        );
        Err(SendError::new(likely_cause, &detail, retry))
    }
}

/// `Retry-After` is either seconds or a date.
fn retry_after(value: &str) -> Option<Duration> {
    value
        .trim()
        .parse()
        .map(Duration::from_secs)
        .ok()
        .or_else(|| {
            let date = jiff::fmt::rfc2822::DateTimeParser::new()
                .parse_timestamp(value)
                .ok()?;
            date.duration_since(jiff::Timestamp::now()).try_into().ok()
        })
}

fn connection_failure(error: reqwest::Error) -> SendError {
    // The URL may have a key in it.
    SendError::of_connection(
        &error.without_url(),
        "PDS_EMAIL_HTTP_URL says https, but that port does not speak TLS",
    )
}

impl fmt::Display for HttpSettings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} ({:?})",
            self.url.origin().ascii_serialization(),
            self.flavor
        )
    }
}
