//! The token, revocation (RFC 7009) and introspection (RFC 7662) endpoints.

use actix_web::HttpResponse;
use pds_accounts::apps::openid::clients::OpenIdClient;
use pds_accounts::apps::openid::tokens::{Presented, TOKEN_LIFETIME, TokenKind};
use secrecy::{ExposeSecret, SecretString};
use serde::Deserialize;
use serde_json::json;

use super::client_auth;
use super::endpoint::OpenIdCall;
use crate::error::{OAuthError, OAuthResult};

#[derive(Deserialize)]
struct TokenRequest {
    grant_type: String,
}

#[derive(Deserialize)]
struct AboutToken {
    token: SecretString,
}

pub async fn issue(call: &OpenIdCall) -> OAuthResult {
    let client = client_auth::authenticate(call).await?;
    let TokenRequest { grant_type } = call.input()?;
    let exchange = call.accounts.openid_exchange();
    let issued = match grant_type.as_str() {
        "authorization_code" => {
            exchange
                .redeem(&call.requester, client, call.input()?)
                .await?
        }
        "refresh_token" => {
            exchange
                .refresh(&call.requester, client, call.input()?)
                .await?
        }
        _ => return Err(OAuthError::unsupported_grant_type()),
    };
    Ok(HttpResponse::Ok().json(json!({
        "token_type": "Bearer",
        "access_token": issued.access_token.expose_secret(),
        "refresh_token": issued.refresh_token.expose_secret(),
        "id_token": issued.id_token.expose_secret(),
        "expires_in": TOKEN_LIFETIME.as_secs(),
        "scope": issued.scope.to_string(),
    })))
}

/// Ends the whole login. Succeeds for an unknown token too.
pub async fn revoke(call: &OpenIdCall) -> OAuthResult {
    let client = client_auth::authenticate(call).await?;
    if let Some(Presented { login, .. }) = own_token(call, &client).await? {
        let logins = call.accounts.openid_authorization();
        logins
            .end(&call.requester, &client, login.session_id())
            .await?;
    }
    Ok(HttpResponse::Ok().json(json!({})))
}

pub async fn introspect(call: &OpenIdCall) -> OAuthResult {
    let client = client_auth::authenticate(call).await?;
    if client.is_public() {
        return Err(client_auth::refusal("Introspection takes a client secret"));
    }
    let found = own_token(call, &client).await?.filter(Presented::is_active);
    let Some(Presented { login, kind }) = found else {
        return Ok(HttpResponse::Ok().json(json!({ "active": false })));
    };
    let mut answer = call.accounts.openid_tokens().claims(&login).await;
    answer["active"] = true.into();
    answer["iss"] = call.accounts.config().openid_issuer().into();
    answer["aud"] = client.id.as_str().into();
    answer["client_id"] = client.id.into();
    answer["scope"] = login.scope.to_string().into();
    if let TokenKind::Access { expires_at } = kind {
        answer["token_type"] = "Bearer".into();
        answer["iat"] = (expires_at - TOKEN_LIFETIME).seconds().into();
        answer["exp"] = expires_at.seconds().into();
    }
    Ok(HttpResponse::Ok().json(answer))
}

/// Another client's token is treated as unknown.
async fn own_token(call: &OpenIdCall, client: &OpenIdClient) -> OAuthResult<Option<Presented>> {
    let AboutToken { token } = call.input()?;
    let found = call.accounts.openid_tokens().look_up(&token).await?;
    Ok(found.filter(|found| found.login.client.id == client.id))
}
