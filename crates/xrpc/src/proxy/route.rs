//! Which host, if any, answers a request. The caller is checked afterwards.

use actix_web::HttpRequest;
use actix_web::http::{Method as Verb, StatusCode};
use pds_accounts::account::preferences::{GET_PREFERENCES, PUT_PREFERENCES};
use pds_accounts::foundation::unknowns::Unknown;
use pds_accounts::hosts::registry::Host;
use pds_accounts::identity::data_calls::{Destination, UnverifiedToken};
use pds_accounts::identity::service_auth::UPLOAD_BLOB;
use pds_middleware::{AppState, credential};
use pds_types::{AccountStatus, Nsid};
use url::form_urlencoded;

use super::withheld;
use crate::prelude::*;

const RESERVE_SIGNING_KEY: &str = "com.atproto.server.reserveSigningKey";
const RESERVE_KEM_KEY: &str = "com.atproto.server.reserveKemKey";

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
    pub path: String,
    /// Empty outside `/xrpc`.
    pub method: &'a str,
    /// Whether the `Authorization` header counts.
    pub takes_credentials: bool,
    /// The account whose repository it reads.
    pub subject: Option<Identifier>,
    /// Its status here, which its host may not have heard of.
    pub subject_status: Option<AccountStatus>,
}

impl<'a> Route<'a> {
    /// For a method that we also have.
    pub async fn in_our_place(
        request: &HttpRequest,
        method: &'a str,
        whose: HostOf,
    ) -> ApiResult<Option<Self>> {
        let (subject, caller) = match whose {
            HostOf::ProxyingCaller if !request.headers().contains_key("atproto-proxy") => {
                return Ok(None);
            }
            HostOf::Caller | HostOf::ProxyingCaller => (None, token_owner(request)),
            HostOf::Subject => (subject(request, method), None),
            HostOf::Service => (None, None),
        };
        let accounts = &AppState::of(request)?.accounts;
        let destination = accounts.data_calls().destination(subject, caller).await?;
        // Of a takedown we know first.
        let is_for_the_host = |found: &Destination| {
            !found
                .subject_status
                .is_some_and(AccountStatus::is_restricted)
        };
        Ok(destination.filter(is_for_the_host).map(|found| Self {
            host: found.host,
            path: format!("/xrpc/{method}"),
            method,
            takes_credentials: matches!(whose, HostOf::Caller | HostOf::ProxyingCaller),
            subject: None,
            subject_status: None,
        }))
    }

    pub fn reads_a_repository(&self) -> bool {
        self.subject.is_some()
    }

    pub fn reserves_a_key(&self) -> bool {
        reserves_a_key(self.method)
    }

    /// Whether its method's name begins so, in any letter case.
    pub fn is_under(&self, prefix: &str) -> bool {
        let start = self.method.get(..prefix.len());
        start.is_some_and(|start| start.eq_ignore_ascii_case(prefix))
    }

    /// The Bluesky app stores the birth date at sign-up, once, and shows nothing without it. And it
    /// deletes no account whose chats it could not erase.
    pub fn is_open_to_the_unconfirmed(&self) -> bool {
        [
            GET_PREFERENCES,
            PUT_PREFERENCES,
            "chat.bsky.actor.deleteAccount",
        ]
        .contains(&self.method)
    }

    pub fn is_upload(&self) -> bool {
        self.method.eq_ignore_ascii_case(UPLOAD_BLOB)
    }

    /// For a method that we lack. Without a host for it, gives the error to answer with.
    pub async fn of_data_method(request: &HttpRequest, method: &'a str) -> ApiResult<Self> {
        let is_method = method.parse::<Nsid>().is_ok()
            && [Verb::GET, Verb::HEAD, Verb::POST].contains(request.method());
        if !is_method || withheld::is_internal_method(method) {
            return Err(not_implemented());
        }
        let accounts = &AppState::of(request)?.accounts;
        if withheld::is_account_method(method) {
            if !accounts.hosts().list().await?.is_empty() {
                accounts.unknowns().note(Unknown::Method, method).await;
            }
            return Err(not_implemented());
        }

        let subject = subject(request, method);
        let destination = accounts
            .data_calls()
            .destination(subject.clone(), token_owner(request))
            .await?;
        let subject_status = destination.as_ref().and_then(|found| found.subject_status);
        let host = match destination {
            Some(found) => found.host,
            None if reserves_a_key(method) => {
                let mut hosts = accounts.hosts().list().await?.into_iter();
                hosts.find(|host| host.open).ok_or_else(not_implemented)?
            }
            None if subject.is_some() && !accounts.hosts().list().await?.is_empty() => {
                return Err(repo_not_found());
            }
            None => return Err(not_implemented()),
        };
        Ok(Self {
            host,
            path: format!("/xrpc/{method}"),
            method,
            takes_credentials: true,
            subject,
            subject_status,
        })
    }

    /// For a path outside `/xrpc` that we lack, which only the PDS behind us can have.
    pub async fn of_other_path(request: &HttpRequest) -> ApiResult<Self> {
        let not_found = || {
            let message = "There is nothing at this path";
            ApiError::new(StatusCode::NOT_FOUND, "NotFound", message)
        };
        let is_tunnel = [Verb::CONNECT, Verb::TRACE].contains(request.method());
        if is_tunnel || withheld::is_path(request.path()) {
            return Err(not_found());
        }
        let host = AppState::of(request)?.accounts.adoption().host().await?;
        Ok(Self {
            host: host.ok_or_else(not_found)?,
            path: request.path().to_owned(),
            method: "",
            takes_credentials: true,
            subject: None,
            subject_status: None,
        })
    }
}

fn reserves_a_key(method: &str) -> bool {
    [RESERVE_SIGNING_KEY, RESERVE_KEM_KEY]
        .iter()
        .any(|name| name.eq_ignore_ascii_case(method))
}

/// Whose repository a public query is about.
fn subject(request: &HttpRequest, method: &str) -> Option<Identifier> {
    let method = method.to_ascii_lowercase();
    if request.method() == Verb::POST || !method.starts_with("com.atproto.") {
        return None;
    }
    let parameter = |wanted: &str| {
        let mut pairs = form_urlencoded::parse(request.query_string().as_bytes());
        pairs.find_map(|(name, value)| (name == wanted).then_some(value))
    };
    // The one that the PDS will read, if there are both.
    let name = match method.starts_with("com.atproto.sync.") {
        true => parameter("did").or_else(|| parameter("repo")),
        false => parameter("repo").or_else(|| parameter("did")),
    };
    let name: Identifier = name?.parse().ok()?;
    (!matches!(name, Identifier::Email(_))).then_some(name)
}

pub fn token_owner(request: &HttpRequest) -> Option<Identifier> {
    let token = credential(request, "Bearer").or_else(|_| credential(request, "DPoP"));
    let owner = UnverifiedToken::read(token.ok()?).owner()?;
    Some(owner.into())
}

fn not_implemented() -> ApiError {
    let message = "This server does not have that method";
    ApiError::new(StatusCode::NOT_IMPLEMENTED, "MethodNotImplemented", message)
}
