use std::fmt;

use actix_web::http::{Method, StatusCode};
use actix_web::{HttpResponse, ResponseError};
use pds_accounts::Error;
use pds_middleware::ApiError;
use pds_web::Refusal;
use serde_json::json;

pub type OAuthResult<T = HttpResponse> = Result<T, OAuthError>;

/// An error in the form of RFC 6749, 5.2.
#[derive(Debug)]
pub struct OAuthError(ApiError);

impl OAuthError {
    pub fn new(code: &'static str, description: impl Into<String>) -> Self {
        Self(ApiError::new(StatusCode::BAD_REQUEST, code, description))
    }

    /// `challenge` is the `WWW-Authenticate` value.
    pub fn unauthorized(code: &'static str, description: &str, challenge: &'static str) -> Self {
        Self(ApiError::new(StatusCode::UNAUTHORIZED, code, description).with_challenge(challenge))
    }

    pub fn unsupported_grant_type() -> Self {
        Self::new(
            "unsupported_grant_type",
            "grant_type must be authorization_code or refresh_token",
        )
    }

    pub fn wrong_verb(right: &Method) -> Self {
        ApiError::new(StatusCode::METHOD_NOT_ALLOWED, "", format!("Use {right}")).into()
    }

    pub fn code(&self) -> &'static str {
        self.0.name
    }

    /// In English, for the app's developer.
    pub fn description(&self) -> &str {
        &self.0.message
    }

    pub fn invalid_request(description: impl Into<String>) -> Self {
        Self::new("invalid_request", description)
    }
}

/// Fails with the first of `rules` that does not hold.
pub fn require<const N: usize>(code: &'static str, rules: [(bool, &str); N]) -> OAuthResult<()> {
    rules
        .into_iter()
        .find(|(holds, _)| !holds)
        .map_or(Ok(()), |(_, rule)| Err(OAuthError::new(code, rule)))
}

impl From<ApiError> for OAuthError {
    fn from(mut error: ApiError) -> Self {
        (error.status, error.name) = match (error.status.as_u16(), error.name) {
            // At these endpoints, RFC 9449 makes the DPoP errors a 400.
            (
                _,
                code
                @ ("invalid_grant" | "invalid_scope" | "invalid_dpop_proof" | "use_dpop_nonce"),
            ) => (StatusCode::BAD_REQUEST, code),
            (429 | 502 | 503, _) => (error.status, "temporarily_unavailable"),
            (500.., _) => (error.status, "server_error"),
            _ => (error.status, "invalid_request"),
        };
        Self(error)
    }
}

impl From<Error> for OAuthError {
    fn from(error: Error) -> Self {
        ApiError::from(error).into()
    }
}

impl From<OAuthError> for Refusal {
    fn from(error: OAuthError) -> Self {
        error.0.into()
    }
}

impl fmt::Display for OAuthError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl ResponseError for OAuthError {
    fn error_response(&self) -> HttpResponse {
        self.0
            .head()
            .json(json!({ "error": self.0.name, "error_description": self.0.message }))
    }
}
