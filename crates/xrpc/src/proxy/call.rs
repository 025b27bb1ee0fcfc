//! The request that goes to the host.

use std::cell::RefCell;
use std::collections::HashMap;
use std::net::IpAddr;
use std::rc::Rc;
use std::time::Duration;

use actix_web::HttpRequest;
use actix_web::http::{StatusCode, header};
use pds_accounts::Error;
use pds_accounts::hosts::inner_tokens::ProvedRequest;
use pds_accounts::identity::data_calls::InnerToken;
use pds_identity::{HostClient, UpstreamError};
use pds_middleware::{AppState, Slot, hang_up};
use reqwest::{Method as Verb, RequestBuilder, Response};

use super::credential::Credential;
use super::route::Route;
use super::withheld;
use crate::prelude::*;

/// How long a host may think once it has the whole request. Importing a repository takes minutes.
const ANSWER_TIME: Duration = Duration::from_secs(600);

const RATE_LIMIT_BYPASS: &str = "x-ratelimit-bypass";

/// The last DPoP nonce that this worker has had from each host.
#[derive(Default)]
pub struct Nonces(RefCell<HashMap<Did, String>>);

pub struct ProxiedCall<'a> {
    pub request: &'a HttpRequest,
    pub route: Route<'a>,
    pub credential: Credential,
    /// The client's.
    pub address: Option<IpAddr>,
    /// In place of the request's own.
    pub media_type: Option<&'static str>,
    /// Shared with the answer's body.
    pub slot: Rc<Slot>,
}

impl ProxiedCall<'_> {
    /// All but the body. Each one has a new proof, if it needs one.
    pub fn build(&self) -> ApiResult<RequestBuilder> {
        let Route { host, path, .. } = &self.route;
        let verb = self.request.method().as_str();
        let target = match self.request.query_string() {
            "" => path.clone(),
            query => format!("{path}?{query}"),
        };
        let mut outgoing = self.begin(verb.parse().map_err(Error::internal)?, &target)?;
        let headers = self.request.headers();
        let connection = headers.get(header::CONNECTION);
        let connection = connection.and_then(|value| value.to_str().ok());
        for (name, value) in headers {
            let name = name.as_str();
            if let Some(media_type) = self.media_type.filter(|_| name == "content-type") {
                outgoing = outgoing.header(name, media_type);
            } else if !withheld::is_request_header(name, connection.unwrap_or_default()) {
                outgoing = outgoing.header(name, value.as_bytes());
            }
        }
        Ok(match &self.credential {
            Credential::Anonymous => outgoing,
            Credential::Foreign => ["authorization", "dpop"]
                .into_iter()
                .filter_map(|name| Some((name, headers.get(name)?)))
                .fold(outgoing, |outgoing, (name, value)| {
                    outgoing.header(name, value.as_bytes())
                }),
            Credential::Admin(password) => {
                outgoing.basic_auth("admin", Some(password.expose_secret()))
            }
            Credential::Inner(InnerToken::Bearer(token)) => {
                outgoing.bearer_auth(token.expose_secret())
            }
            Credential::Inner(InnerToken::Dpop(token)) => {
                let nonces = self.nonces()?.0.borrow();
                let nonce = nonces.get(&host.did).map(String::as_str);
                let data_calls = AppState::of(self.request)?.accounts.data_calls();
                let proof = data_calls.proof(host, token, ProvedRequest { verb, path, nonce })?;
                outgoing
                    .header("authorization", format!("DPoP {}", token.expose_secret()))
                    .header("dpop", proof.expose_secret())
            }
        })
    }

    /// With what the host's rate limits go by.
    fn begin(&self, verb: Verb, target: &str) -> ApiResult<RequestBuilder> {
        let host = &self.route.host;
        let client = HostClient {
            url: host.address(),
            must_be: host.did_to_show(),
            charged_to: self.address,
        };
        let mut outgoing = client
            .stream(verb, target)
            .map_err(|error| self.failed(error))?;
        // Only the PDS behind us shares our settings, and so this key.
        if let Some(key) = self.request.headers().get(RATE_LIMIT_BYPASS)
            && host.is_behind_us()
        {
            outgoing = outgoing.header(RATE_LIMIT_BYPASS, key.as_bytes());
        }
        Ok(outgoing)
    }

    /// Waits for the head of the answer, for as long as the client does.
    pub async fn finish(
        &self,
        sending: impl Future<Output = reqwest::Result<Response>>,
    ) -> ApiResult<Response> {
        let answer = tokio::select! {
            biased;
            answer = tokio::time::timeout(ANSWER_TIME, sending) => answer,
            () = hang_up(self.request) => {
                let message = "The connection was closed before the host had answered";
                return Err(ApiError::new(StatusCode::REQUEST_TIMEOUT, "RequestTimeout", message));
            }
        };
        let Ok(answer) = answer else {
            return Err(self.failed(UpstreamError::Failed("it did not answer in time".into())));
        };
        let answer = answer.map_err(|error| self.failed(error.into()))?;
        if let Some(nonce) = header_of(&answer, "dpop-nonce") {
            let mut nonces = self.nonces()?.0.borrow_mut();
            nonces.insert(self.route.host.did.clone(), nonce.to_owned());
        }
        Ok(answer)
    }

    /// For a body that cannot be sent twice. A PDS gives its nonce even to a token that is none.
    pub async fn draw_nonce_if_needed(&self) -> ApiResult<()> {
        if self.uses_dpop() {
            let probe = self.begin(Verb::GET, "/xrpc/com.atproto.server.checkAccountStatus")?;
            self.finish(probe.header("authorization", "DPoP x").send())
                .await?;
        }
        Ok(())
    }

    /// Whether the host has refused our token or proof. That is no fault of the app's, which would
    /// sign its user out if it heard.
    pub fn is_refused(&self, answer: &Response) -> bool {
        let challenge = header_of(answer, "www-authenticate").unwrap_or_default();
        self.uses_dpop() && answer.status() == 401 && challenge.contains("error=")
    }

    pub fn failed(&self, cause: UpstreamError) -> ApiError {
        Error::host(&self.route.host, cause).into()
    }

    pub fn uses_dpop(&self) -> bool {
        matches!(self.credential, Credential::Inner(InnerToken::Dpop(_)))
    }

    fn nonces(&self) -> ApiResult<&Nonces> {
        let nonces = self.request.app_data();
        Ok(nonces.ok_or_else(|| Error::internal("the app has no nonces"))?)
    }
}

pub fn header_of<'a>(answer: &'a Response, name: &str) -> Option<&'a str> {
    answer.headers().get(name)?.to_str().ok()
}
