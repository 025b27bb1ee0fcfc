//! A client of a reference PDS that keeps repositories for us.

use std::net::IpAddr;
use std::time::Duration;

use pds_types::{Did, Timestamp, text};
use reqwest::{Method, RequestBuilder};
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::http::read_capped;
use crate::upstream::{TIMEOUT, call, outcome_of, request, untimed_request};
use crate::{UpstreamError, expected_pds};

/// Monitors give up after a few seconds.
const HEALTH_TIMEOUT: Duration = Duration::from_secs(3);

/// The answer of `listRepos`.
#[derive(Default, Serialize, Deserialize)]
pub struct RepoPage {
    pub repos: Vec<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cursor: Option<String>,
}

/// What a PDS tells its admin of an account.
#[derive(Clone, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct AccountInfo {
    pub did: String,
    pub handle: String,
    /// Only if the PDS keeps its login.
    pub email: Option<String>,
    pub deactivated_at: Option<Timestamp>,
}

/// The answer of `_health`.
pub struct Health {
    pub version: Option<String>,
    pub has_spaces: bool,
}

/// A rule that a PDS has for its users' names.
#[derive(Clone, Copy)]
pub enum NameRule {
    /// Of the first label of a handle.
    Reserved,
    /// Of a handle.
    Offensive,
    /// Of the domain of an email address.
    Throwaway,
}

impl NameRule {
    pub const ALL: [Self; 3] = [Self::Reserved, Self::Offensive, Self::Throwaway];

    pub fn as_str(self) -> &'static str {
        match self {
            Self::Reserved => "reserved",
            Self::Offensive => "offensive",
            Self::Throwaway => "throwaway",
        }
    }
}

/// The input of a query or a procedure.
pub enum CallInput<'a> {
    Query(&'a [(&'a str, &'a str)]),
    Procedure(Value),
}

pub enum HostCredential {
    None,
    AdminPassword(SecretString),
    Bearer(SecretString),
}

#[derive(Clone, Copy)]
pub struct HostClient<'a> {
    pub url: &'a str,
    /// What listens there must state this DID before it is sent anything.
    pub must_be: Option<&'a Did>,
    /// The address whose rate limit the PDS is to count the call against.
    pub charged_to: Option<IpAddr>,
}

impl HostClient<'_> {
    /// Has no time limit. `path` may have a query after it.
    pub fn stream(self, verb: Method, path: &str) -> Result<RequestBuilder, UpstreamError> {
        let url = format!("{}{path}", self.url);
        Ok(self.charge(match self.must_be {
            Some(did) => expected_pds::client(self.url, did)?.request(verb, url),
            None => untimed_request(verb, &url)?,
        }))
    }

    fn request(self, verb: Method, method: &str) -> Result<RequestBuilder, UpstreamError> {
        Ok(self
            .stream(verb, &format!("/xrpc/{method}"))?
            .timeout(TIMEOUT))
    }

    fn charge(self, request: RequestBuilder) -> RequestBuilder {
        match self.charged_to {
            Some(address) => request.header("x-forwarded-for", address.to_string()),
            None => request,
        }
    }

    pub async fn query(
        self,
        method: &str,
        parameters: &[(&str, String)],
        bearer: Option<&SecretString>,
    ) -> Result<Value, UpstreamError> {
        let request = self.request(Method::GET, method)?.query(parameters);
        call(bearer.into_iter().fold(request, |request, token| {
            request.bearer_auth(token.expose_secret())
        }))
        .await
    }

    pub async fn call(
        self,
        method: &str,
        input: &CallInput<'_>,
        credential: &HostCredential,
    ) -> Result<Value, UpstreamError> {
        let request = match input {
            CallInput::Query(parameters) => self.request(Method::GET, method)?.query(parameters),
            CallInput::Procedure(input) => self.request(Method::POST, method)?.json(input),
        };
        call(match credential {
            HostCredential::None => request,
            HostCredential::AdminPassword(password) => {
                request.basic_auth("admin", Some(password.expose_secret()))
            }
            HostCredential::Bearer(token) => request.bearer_auth(token.expose_secret()),
        })
        .await
    }

    /// Fails unless the PDS is well.
    pub async fn health(self) -> Result<Health, UpstreamError> {
        let request = self
            .request(Method::GET, "_health")?
            .timeout(HEALTH_TIMEOUT);
        let answer = call(request).await?;
        let version = answer["version"].as_str();
        Ok(Health {
            version: version.map(|version| text::printable(version, 100)),
            has_spaces: answer["spacesMigration"].is_object(),
        })
    }

    /// Only our preload answers this, in a header of the health check. `None` if the PDS is well
    /// and does not say.
    pub async fn refuses(self, rule: NameRule, name: &str) -> Result<Option<bool>, UpstreamError> {
        let request = self.request(Method::GET, "_health?refuses")?;
        let request = request
            .query(&[(rule.as_str(), name)])
            .timeout(HEALTH_TIMEOUT);
        let answer = request.send().await?;
        let verdict = answer.headers().get(format!("refuses-{}", rule.as_str()));
        match verdict.and_then(|verdict| verdict.to_str().ok()?.parse().ok()) {
            None => outcome_of(answer).await.map(|_| None),
            verdict => Ok(verdict),
        }
    }

    /// Whom the PDS takes for the issuer of OAuth tokens, and what it takes for its own URL.
    pub async fn protected_resource(self) -> Result<Value, UpstreamError> {
        let url = format!("{}/.well-known/oauth-protected-resource", self.url);
        call(request(Method::GET, &url)?).await
    }

    /// The body of a public query's answer, if that is a small 200.
    pub async fn download(self, method: &str) -> Option<Vec<u8>> {
        let response = self
            .request(Method::GET, method)
            .ok()?
            .send()
            .await
            .ok()?
            .error_for_status()
            .ok()?;
        read_capped(response, 256 * 1024).await.ok()
    }

    /// Leaves out those that it lacks. The DIDs must fit in a URL.
    pub async fn account_infos(
        self,
        password: &SecretString,
        dids: &[Did],
    ) -> Result<Vec<AccountInfo>, UpstreamError> {
        let parameters: Vec<_> = dids.iter().map(|did| ("dids", did.as_str())).collect();
        let request = self
            .request(Method::GET, "com.atproto.admin.getAccountInfos")?
            .query(&parameters)
            .basic_auth("admin", Some(password.expose_secret()));
        Vec::deserialize(&call(request).await?["infos"])
            .map_err(|_| UpstreamError::Failed("it sent no list of accounts".into()))
    }

    pub async fn list_repos(
        self,
        cursor: Option<&str>,
        limit: usize,
    ) -> Result<RepoPage, UpstreamError> {
        let mut parameters = vec![("limit", limit.to_string())];
        parameters.extend(cursor.map(|cursor| ("cursor", cursor.to_owned())));
        let answer = self
            .query("com.atproto.sync.listRepos", &parameters, None)
            .await?;
        RepoPage::deserialize(answer)
            .map_err(|_| UpstreamError::Failed("it sent no list of repositories".into()))
    }
}
