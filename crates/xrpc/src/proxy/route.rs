//! Which host, if any, answers a request. The caller is checked afterwards.

use actix_web::HttpRequest;
use actix_web::http::{Method as Verb, StatusCode};
use pds_accounts::hosts::registry::Host;
use pds_accounts::identity::data_calls::UnverifiedToken;
use pds_accounts::identity::service_auth::{UPLOAD_BLOB, manages_accounts};
use pds_middleware::{AppState, credential};
use pds_types::Nsid;

use crate::prelude::*;

const RESERVE_SIGNING_KEY: &str = "com.atproto.server.reserveSigningKey";

/// These only look as if they managed an account. Any other such method that we lack is refused:
/// a PDS would send it straight back.
const NOT_ACCOUNT_MANAGEMENT: [&str; 4] = [
    RESERVE_SIGNING_KEY,
    "com.atproto.identity.refreshIdentity",
    "com.atproto.temp.checkHandleAvailability",
    "com.atproto.temp.fetchLabels",
];

/// Whose host answers one of our own methods in our place.
#[derive(Clone, Copy)]
pub enum HostOf {
    /// The PDS behind us.
    Service,
    /// The account that the query names.
    Subject,
    Caller,
    /// The caller's, when `atproto-proxy` asks it to pass the call on to another service.
    ProxyingCaller,
}

pub struct Route<'a> {
    pub host: Host,
    pub method: &'a str,
    /// Whether the `Authorization` header counts.
    pub takes_credentials: bool,
    pub reads_a_repository: bool,
}

impl<'a> Route<'a> {
    /// For a method that we also have.
    pub async fn in_our_place(
        request: &HttpRequest,
        method: &'a str,
        whose: HostOf,
    ) -> ApiResult<Option<Self>> {
        let name = match whose {
            HostOf::ProxyingCaller if !request.headers().contains_key("atproto-proxy") => {
                return Ok(None);
            }
            HostOf::Caller | HostOf::ProxyingCaller => token_owner(request),
            HostOf::Subject => subject(request, method),
            HostOf::Service => None,
        };
        let accounts = &AppState::of(request)?.accounts;
        let host = accounts.data_calls().host_for(name).await?;
        Ok(host.map(|host| Self {
            host,
            method,
            takes_credentials: matches!(whose, HostOf::Caller | HostOf::ProxyingCaller),
            reads_a_repository: false,
        }))
    }

    pub fn is_upload(&self) -> bool {
        self.method.eq_ignore_ascii_case(UPLOAD_BLOB)
    }

    /// For a method that we lack. Without a host for it, gives the error to answer with.
    pub async fn of_data_method(request: &HttpRequest, method: &'a str) -> ApiResult<Self> {
        let is_allowed = |name: &&str| name.eq_ignore_ascii_case(method);
        let is_data_method = method.parse::<Nsid>().is_ok()
            && [Verb::GET, Verb::HEAD, Verb::POST].contains(request.method())
            && (!manages_accounts(method) || NOT_ACCOUNT_MANAGEMENT.iter().any(is_allowed));
        if !is_data_method {
            return Err(not_implemented());
        }

        let accounts = &AppState::of(request)?.accounts;
        let subject = subject(request, method);
        let reads_a_repository = subject.is_some();
        let names = subject.into_iter().chain(token_owner(request));
        let host = match accounts.data_calls().host_for(names).await? {
            Some(host) => host,
            None if method.eq_ignore_ascii_case(RESERVE_SIGNING_KEY) => {
                let mut hosts = accounts.hosts().list().await?.into_iter();
                hosts.find(|host| host.open).ok_or_else(not_implemented)?
            }
            None if reads_a_repository && !accounts.hosts().list().await?.is_empty() => {
                return Err(repo_not_found());
            }
            None => return Err(not_implemented()),
        };
        Ok(Self {
            host,
            method,
            takes_credentials: true,
            reads_a_repository,
        })
    }
}

/// Whose repository a public query is about.
fn subject(request: &HttpRequest, method: &str) -> Option<Identifier> {
    #[derive(Deserialize)]
    struct Query {
        repo: Option<Identifier>,
        did: Option<Identifier>,
    }
    if request.method() == Verb::POST || !method.to_ascii_lowercase().starts_with("com.atproto.") {
        return None;
    }
    let Params::<Query>(query) = Params::parse(request.query_string().as_bytes()).ok()?;
    let name = query.repo.or(query.did);
    name.filter(|name| !matches!(name, Identifier::Email(_)))
}

fn token_owner(request: &HttpRequest) -> Option<Identifier> {
    let token = credential(request, "Bearer").or_else(|_| credential(request, "DPoP"));
    let owner = UnverifiedToken::read(token.ok()?).owner()?;
    Some(owner.into())
}

fn not_implemented() -> ApiError {
    let message = "This server does not have that method";
    ApiError::new(StatusCode::NOT_IMPLEMENTED, "MethodNotImplemented", message)
}
