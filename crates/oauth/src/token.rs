//! The token and revocation (RFC 7009) endpoints.

use actix_web::HttpResponse;
use pds_accounts::apps::oauth::authorization::CodeExchange;
use pds_accounts::apps::oauth::grant::AuthenticatedClient;
use pds_accounts::sessions::oauth_requests::AuthorizationRequest;
use secrecy::{ExposeSecret, SecretString};
use serde::Deserialize;
use serde_json::json;

use crate::assertion::Credentials;
use crate::client::{MAX_AGE, OAuthClient};
use crate::definitions::Need;
use crate::endpoint::OAuthCall;
use crate::error::{OAuthError, OAuthResult};
use crate::scope;

#[derive(Deserialize)]
struct TokenRequest {
    grant_type: String,
}

#[derive(Deserialize)]
struct RefreshRequest {
    refresh_token: SecretString,
}

pub async fn issue(call: &OAuthCall) -> OAuthResult {
    let credentials: Credentials = call.input()?;
    let TokenRequest { grant_type } = call.input()?;
    // Before anything is spent, since the client's first try often only draws a nonce.
    let dpop_key = call
        .dpop_key()
        .await?
        .ok_or_else(|| OAuthError::new("invalid_dpop_proof", "A DPoP proof is required"))?;
    let client = async || {
        let (_, key_bindings) = credentials.authenticate(call).await?;
        Ok::<_, OAuthError>(AuthenticatedClient {
            client_id: credentials.client_id.clone(),
            key_bindings,
            dpop_key,
        })
    };
    let tokens = match grant_type.as_str() {
        "authorization_code" => {
            let exchange: CodeExchange = call.input()?;
            call.accounts
                .oauth_authorization()
                .redeem(&call.requester, client().await?, exchange)
                .await?
        }
        "refresh_token" => {
            let RefreshRequest { refresh_token } = call.input()?;
            let refresh = call.accounts.oauth_refresh();
            let presented = refresh
                .look_up(refresh_token, &credentials.client_id)
                .await?;
            if let Some(asked) = presented.request() {
                end_if_key_withdrawn(call, asked, presented.token()).await?;
            }
            let client = client().await?;
            let scope = expand_again(call, presented.request()).await;
            refresh
                .refresh(&call.requester, client, presented, scope)
                .await?
        }
        _ => return Err(OAuthError::unsupported_grant_type()),
    };
    let mut answer = json!({
        "access_token": tokens.access_token.expose_secret(),
        "token_type": "DPoP",
        "expires_in": tokens.expires_in,
        "scope": tokens.scope,
        "sub": tokens.subject,
    });
    if let Some(token) = tokens.refresh_token {
        answer["refresh_token"] = token.expose_secret().into();
    }
    Ok(HttpResponse::Ok().json(answer))
}

/// A grant follows its lexicons as their authors change them. If one cannot be had, it stays as it is.
async fn expand_again(call: &OAuthCall, asked: Option<&AuthorizationRequest>) -> Option<String> {
    let asked_scope = asked?
        .asked_scope
        .as_deref()
        .filter(|scope| scope::leans_on_lexicons(scope))?;
    scope::expand(call, asked_scope, Need::Granted).await.ok()
}

/// Withdrawing a key is how a confidential client ends the sessions that began under it.
async fn end_if_key_withdrawn(
    call: &OAuthCall,
    asked: &AuthorizationRequest,
    token: &SecretString,
) -> OAuthResult<()> {
    let client_id = &asked.client_id;
    let lacks_key = |client: &OAuthClient| {
        asked.client_key.as_ref().is_some_and(|bound| {
            client
                .keys
                .iter()
                .all(|key| !key.bindings().contains(bound))
        })
    };
    // Another node may have seen a key that is newer than our copy, so only a fresh copy can
    // condemn it.
    for max_age in [MAX_AGE, std::time::Duration::ZERO] {
        if !lacks_key(&*OAuthClient::find(call, client_id, max_age).await?) {
            return Ok(());
        }
    }
    call.accounts
        .oauth_authorization()
        .revoke(&call.requester, token, client_id)
        .await?;
    Err(OAuthError::new(
        "invalid_grant",
        "The client no longer publishes the key that this session began with",
    ))
}

#[derive(Deserialize)]
struct Revocation {
    token: SecretString,
}

/// Succeeds for an unknown token too.
pub async fn revoke(call: &OAuthCall) -> OAuthResult {
    let credentials: Credentials = call.input()?;
    let Revocation { token } = call.input()?;
    credentials.authenticate(call).await?;
    call.accounts
        .oauth_authorization()
        .revoke(&call.requester, &token, &credentials.client_id)
        .await?;
    Ok(HttpResponse::Ok().json(json!({})))
}
