use actix_web::HttpResponse;
use pds_accounts::Error;
use pds_middleware::credential;
use secrecy::{ExposeSecret, SecretString};
use serde::Deserialize;

use super::endpoint::OpenIdCall;
use crate::error::{OAuthError, OAuthResult};

#[derive(Deserialize)]
struct Body {
    access_token: Option<SecretString>,
}

/// The token may be in the header or the form (RFC 6750). Never in the query, which gets logged.
pub async fn answer(call: &OpenIdCall) -> OAuthResult {
    let Body { access_token } = call.input()?;
    let in_form = access_token.as_ref().map(ExposeSecret::expose_secret);
    let Some(token) = credential(&call.request, "Bearer").ok().or(in_form) else {
        return Err(OAuthError::unauthorized(
            "invalid_request",
            "An access token is required",
            "Bearer",
        ));
    };
    let tokens = call.accounts.openid_tokens();
    match tokens.authenticate(token).await {
        Ok(login) => Ok(HttpResponse::Ok().json(tokens.claims(&login).await)),
        Err(Error::InvalidToken) => Err(OAuthError::unauthorized(
            "invalid_token",
            "The token is unknown, expired or revoked",
            r#"Bearer error="invalid_token""#,
        )),
        Err(error) => Err(error.into()),
    }
}
