//! Calls to services that the operator chose, which may well be on a private network.

use std::sync::OnceLock;
use std::time::Duration;

use pds_types::text;
use reqwest::{Client, ClientBuilder, Method, RequestBuilder, Response};
use serde_json::Value;
use url::Url;

use crate::http::{client_builder, read_capped};

pub(crate) const TIMEOUT: Duration = Duration::from_secs(10);
const MAX_BODY: usize = 1024 * 1024;

#[derive(Debug, Clone, thiserror::Error)]
pub enum UpstreamError {
    /// It understood and said no. Asking again would not help.
    #[error("HTTP {status}: {message}")]
    Refused {
        status: u16,
        /// The XRPC error's, or empty.
        name: String,
        message: String,
    },
    #[error("HTTP 429: its rate limit is reached")]
    RateLimited { retry_after: Duration },
    /// The request may or may not have taken effect.
    #[error("{0}")]
    Failed(String),
}

impl From<reqwest::Error> for UpstreamError {
    fn from(error: reqwest::Error) -> Self {
        let error: &dyn std::error::Error = &error.without_url();
        let root_cause = std::iter::successors(Some(error), |&error| error.source()).last();
        Self::Failed(root_cause.unwrap_or(error).to_string())
    }
}

pub(crate) fn request(verb: Method, url: &str) -> Result<RequestBuilder, UpstreamError> {
    Ok(untimed_request(verb, url)?.timeout(TIMEOUT))
}

/// For a stream, whose reader must give up by itself when it stalls.
pub(crate) fn untimed_request(verb: Method, url: &str) -> Result<RequestBuilder, UpstreamError> {
    type Slot = OnceLock<Result<Client, UpstreamError>>;
    thread_local! {
        // A connection is driven by the runtime that opened it, and each worker thread has its own.
        static FOR_LOOPBACK: Slot = const { OnceLock::new() };
        static FOR_OTHERS: Slot = const { OnceLock::new() };
    }
    let url = Url::parse(url).map_err(|error| UpstreamError::Failed(error.to_string()))?;
    let slot = if is_loopback(&url) {
        &FOR_LOOPBACK
    } else {
        &FOR_OTHERS
    };
    let client = slot.with(|slot| slot.get_or_init(|| Ok(builder_for(&url).build()?)).clone());
    Ok(client?.request(verb, url))
}

pub(crate) fn builder_for(url: &Url) -> ClientBuilder {
    // Idle connections are dropped before Node's five seconds, so that a request never meets a
    // closing one.
    let builder = client_builder()
        .connect_timeout(TIMEOUT)
        .pool_idle_timeout(Duration::from_secs(3));
    match is_loopback(url) {
        // A proxy from the environment could not reach this machine, and must not see our tokens.
        true => builder.no_proxy(),
        false => builder,
    }
}

pub fn is_loopback(url: &Url) -> bool {
    url.host_str().is_some_and(pds_types::is_loopback_host)
}

pub async fn post_form(url: &str, fields: &[(&str, &str)]) -> Result<(), UpstreamError> {
    call(request(Method::POST, url)?.form(fields))
        .await
        .map(drop)
}

/// Returns the status and the body.
pub(crate) async fn send(request: RequestBuilder) -> Result<(u16, Vec<u8>), UpstreamError> {
    read(request.send().await?).await
}

async fn read(response: Response) -> Result<(u16, Vec<u8>), UpstreamError> {
    let status = response.status().as_u16();
    let body = read_capped(response, MAX_BODY)
        .await
        .map_err(|error| UpstreamError::Failed(error.to_string()))?;
    Ok((status, body))
}

/// Sends the request and returns its JSON answer, or `null` if it has none.
pub(crate) async fn call(request: RequestBuilder) -> Result<Value, UpstreamError> {
    outcome_of(request.send().await?).await
}

pub(crate) async fn outcome_of(response: Response) -> Result<Value, UpstreamError> {
    if response.status() == 429 {
        let header = response.headers().get("retry-after");
        let seconds = header.and_then(|value| value.to_str().ok()?.parse::<u16>().ok());
        let retry_after = Duration::from_secs(seconds.unwrap_or(60).into());
        return Err(UpstreamError::RateLimited { retry_after });
    }
    let (status, body) = read(response).await?;
    let answer: Value = serde_json::from_slice(&body).unwrap_or_default();
    let message = text::printable(answer["message"].as_str().unwrap_or("no reason given"), 300);
    match status {
        200..300 => Ok(answer),
        400..500 if status != 408 => {
            let name = text::printable(answer["error"].as_str().unwrap_or_default(), 80);
            Err(UpstreamError::Refused {
                status,
                name,
                message,
            })
        }
        _ => Err(UpstreamError::Failed(format!("HTTP {status}: {message}"))),
    }
}
