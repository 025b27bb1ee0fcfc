//! Data calls by an account that has no repository yet, as it awaits its launch.

use actix_web::HttpRequest;
use pds_accounts::Error;
use pds_middleware::{AppState, Guard};

use crate::prelude::*;
use crate::proxy;

/// The Bluesky app deletes no account whose chats it could not erase.
const ERASE_CHATS: &str = "chat.bsky.actor.deleteAccount";

type Who = OrDeactivated<OrUnconfirmed<AnySession>>;

/// For a call that no host takes. Any other caller gets `refusal`.
pub async fn answer(request: &HttpRequest, method: &str, refusal: ApiError) -> ApiResult {
    let accounts = &AppState::of(request)?.accounts;
    let owner = match proxy::token_owner(request) {
        Some(name) => accounts.find(name).await?,
        None => None,
    };
    let is_waiting = match &owner {
        Some(account) => accounts.launch().is_awaited_by(account).await?,
        None => false,
    };
    if !is_waiting || accounts.hosts().list().await?.is_empty() {
        return Public::check(request).await.and(Err(refusal));
    }
    let caller = RequireAccess::<Who>::check(request).await?;
    match method {
        ERASE_CHATS => reply(json!({})),
        _ if caller.account.awaits_confirmation() => Err(Error::Unconfirmed.into()),
        _ => Err(Error::Busy.into()),
    }
}
