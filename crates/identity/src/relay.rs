//! Asks a relay how it sees a host and its accounts.

use pds_types::{Did, text};
use reqwest::Method;
use serde_json::Value;

use crate::UpstreamError;
use crate::upstream::{call, request};

#[derive(Debug, Clone)]
pub struct Relay {
    pub url: String,
}

pub struct HostAtRelay {
    /// `active`, `idle`, `offline`, `throttled` or `banned`.
    pub status: Option<String>,
    pub accounts: Option<i64>,
}

impl Relay {
    /// `None` if it does not know the host.
    pub async fn host(&self, hostname: &str) -> Result<Option<HostAtRelay>, UpstreamError> {
        let answer = self.ask("getHostStatus", ("hostname", hostname), "HostNotFound");
        Ok(answer.await?.map(|answer| HostAtRelay {
            status: answer["status"].as_str().map(|it| text::printable(it, 40)),
            accounts: answer["accountCount"].as_i64(),
        }))
    }

    /// Whether it drops the account's events, as the host has too many accounts.
    pub async fn throttles(&self, did: &Did) -> Result<bool, UpstreamError> {
        let answer = self.ask("getRepoStatus", ("did", did.as_str()), "RepoNotFound");
        let is_throttled = |answer: Value| {
            answer["status"]
                .as_str()
                .is_some_and(|it| it.ends_with("throttled"))
        };
        Ok(answer.await?.is_some_and(is_throttled))
    }

    async fn ask(
        &self,
        method: &str,
        parameter: (&str, &str),
        unknown: &str,
    ) -> Result<Option<Value>, UpstreamError> {
        let url = format!("{}/xrpc/com.atproto.sync.{method}", self.url);
        match call(request(Method::GET, &url)?.query(&[parameter])).await {
            Err(UpstreamError::Refused { name, .. }) if name == unknown => Ok(None),
            answer => answer.map(Some),
        }
    }
}
