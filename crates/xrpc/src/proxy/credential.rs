//! Checks the caller, and gives what goes inward in place of their credential.

use actix_web::HttpRequest;
use actix_web::http::{StatusCode, header};
use pds_accounts::identity::data_calls::{InnerToken, UnverifiedToken};
use pds_accounts::{Account, Caller, Config};
use pds_middleware::{AppState, Guard, credential};
use pds_types::{AccountStatus, is_chat_method};

use super::route::Route;
use super::withheld;
use crate::prelude::*;

/// Any live session. What it may do is for the host to say, by the inner token's scope.
type Who = OrOAuth<OrTakendown<OrDeactivated<AnySession>>>;

pub enum Credential {
    Anonymous,
    /// The host's own admin password.
    Admin(SecretString),
    /// Another party's, which the host checks: a syncer's, a moderator's or a video service's. It is
    /// passed on unchanged, with its proof.
    Foreign,
    Inner(InnerToken),
}

pub async fn check(request: &HttpRequest, route: &Route<'_>) -> ApiResult<Credential> {
    let accounts = &AppState::of(request)?.accounts;
    let data_calls = accounts.data_calls();
    if !route.takes_credentials || !request.headers().contains_key(header::AUTHORIZATION) {
        admit_stranger(request, route).await?;
        return Ok(Credential::Anonymous);
    }
    // A PDS asks for no credential there, so a wrong one does no harm.
    if !route.is_under("com.atproto.repo.") && credential(request, "Basic").is_ok() {
        Admin::check(request).await?;
        return Ok(Credential::Admin(data_calls.admin_password(&route.host)?));
    }
    if is_foreign(request, accounts.config()) {
        admit_stranger(request, route).await?;
        if route.is_upload() {
            let token = credential(request, "Bearer")?;
            accounts.service_auth().check_upload(token).await?;
        }
        return Ok(Credential::Foreign);
    }
    match caller_of(request, route).await {
        Ok(caller) => {
            if !is_own_repository(route, &caller.account) {
                check_subject_is_public(request, route).await?;
            }
            // A PDS guards only the chat methods that it knows, and only as it spells them.
            if is_chat_method(route.method) {
                caller.require_rpc(audience(request), Some(route.method))?;
            }
            let token = data_calls.token(&caller, &route.host)?;
            Ok(token.map_or(Credential::Anonymous, Credential::Inner))
        }
        // Apps read public records with the token that they hold for some other server.
        Err(refusal) if may_be_public(route) && is_not_our_token(&refusal) => {
            check_subject_is_public(request, route).await?;
            Ok(Credential::Anonymous)
        }
        Err(refusal) => Err(refusal),
    }
}

async fn caller_of(request: &HttpRequest, route: &Route<'_>) -> ApiResult<Caller> {
    Ok(match route.is_open_to_the_unconfirmed() {
        true => RequireAccess::<OrUnconfirmed<Who>>::check(request)
            .await?
            .into_caller(),
        false => RequireAccess::<Who>::check(request).await?.into_caller(),
    })
}

/// Only the first `Authorization` line counts, and no other goes in.
fn is_foreign(request: &HttpRequest, config: &Config) -> bool {
    let value = request.headers().get(header::AUTHORIZATION);
    let Some(value) = value.and_then(|value| value.to_str().ok()) else {
        return false;
    };
    let (scheme, rest) = value.split_once(' ').unwrap_or((value, ""));
    let token = UnverifiedToken::read(rest.trim());
    let is_in_our_name = token.is_issued_by(&config.service_did);
    !is_in_our_name && (!withheld::is_scheme(scheme) || token.is_between_services())
}

async fn admit_stranger(request: &HttpRequest, route: &Route<'_>) -> ApiResult<()> {
    if !is_limited_by_host_alone(route) {
        Public::check(request).await?;
    }
    check_subject_is_public(request, route).await
}

fn may_be_public(route: &Route) -> bool {
    route.reads_a_repository() || route.method.is_empty()
}

/// The host may not have heard of a takedown yet, or may have been restored from before it.
async fn check_subject_is_public(request: &HttpRequest, route: &Route<'_>) -> ApiResult<()> {
    match (&route.subject, route.subject_status) {
        (Some(name), Some(AccountStatus::Deleted)) => {
            let state = AppState::of(request)?;
            let (data_calls, requester) = (state.accounts.data_calls(), state.requester(request));
            let is_gone = data_calls.is_gone_from(&route.host, name.clone(), &requester);
            match Box::pin(is_gone).await {
                Ok(true) => Ok(()),
                Ok(false) | Err(_) => Err(repo_not_found()),
            }
        }
        (_, Some(status)) if status.is_restricted() => {
            let message = "This repository has been taken down";
            Err(ApiError::new(
                StatusCode::BAD_REQUEST,
                "RepoTakendown",
                message,
            ))
        }
        _ => Ok(()),
    }
}

fn is_own_repository(route: &Route, account: &Account) -> bool {
    match &route.subject {
        Some(Identifier::Did(did)) => *did == account.did,
        Some(Identifier::Handle(handle)) => account.handle.as_ref() == Some(handle),
        _ => false,
    }
}

/// The service that the host is asked to pass the call on to.
fn audience(request: &HttpRequest) -> &str {
    let named = request.headers().get("atproto-proxy");
    named.and_then(|value| value.to_str().ok()).unwrap_or("*")
}

/// Relays, syncers and image caches read a great deal, and the PDS that we front has its own limits
/// for them.
fn is_limited_by_host_alone(route: &Route) -> bool {
    route.host.is_behind_us()
        && (route.reads_a_repository() || route.is_under("com.atproto.space."))
}

fn is_not_our_token(refusal: &ApiError) -> bool {
    refusal.status == StatusCode::UNAUTHORIZED && refusal.name == "InvalidToken"
}
