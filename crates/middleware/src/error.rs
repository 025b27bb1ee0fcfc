//! The one place where a domain error becomes a status and a name.

use std::fmt;

use actix_web::http::{StatusCode, header};
use actix_web::{HttpResponse, HttpResponseBuilder, ResponseError};
use pds_accounts::foundation::error::Exceeded;
use pds_accounts::{Error, StoreError};
use pds_types::AccountStatus;
use serde_json::json;

use crate::request_id::RequestId;

pub type ApiResult<T = HttpResponse> = Result<T, ApiError>;

/// An error as the caller sees it.
#[derive(Debug)]
pub struct ApiError {
    pub status: StatusCode,
    pub name: &'static str,
    pub message: String,
    exceeded: Option<Box<Exceeded>>,
    /// The `WWW-Authenticate` value of a 401.
    challenge: &'static str,
}

impl ApiError {
    pub fn new(status: StatusCode, name: &'static str, message: impl Into<String>) -> Self {
        // Apps show their users the message alone.
        let message = match RequestId::current().filter(|_| status.is_server_error()) {
            Some(id) if status != StatusCode::NOT_IMPLEMENTED => {
                format!("{} (request {id})", message.into())
            }
            _ => message.into(),
        };
        Self {
            status,
            name,
            message,
            exceeded: None,
            challenge: "Bearer",
        }
    }

    pub fn invalid_request(message: impl Into<String>) -> Self {
        Error::invalid_request(message).into()
    }

    pub fn with_challenge(self, challenge: &'static str) -> Self {
        Self { challenge, ..self }
    }

    /// For a caller with an OAuth token. Those clients act on a 401 and its challenge (RFC 9449,
    /// 7.1).
    pub(crate) fn for_dpop(self) -> Self {
        let challenge = match (self.name, self.status) {
            ("use_dpop_nonce", _) => r#"DPoP error="use_dpop_nonce""#,
            ("invalid_dpop_proof", _) => r#"DPoP error="invalid_dpop_proof""#,
            ("ExpiredToken", _) | (_, StatusCode::UNAUTHORIZED) => r#"DPoP error="invalid_token""#,
            _ => return self,
        };
        Self {
            status: StatusCode::UNAUTHORIZED,
            challenge,
            ..self
        }
    }

    /// The status and headers, for routes whose error bodies have another shape.
    pub fn head(&self) -> HttpResponseBuilder {
        let mut response = HttpResponse::build(self.status);
        if let Some(Exceeded {
            points,
            window,
            resets_at,
            retry_after,
        }) = self.exceeded.as_deref()
        {
            response
                .insert_header((header::RETRY_AFTER, retry_after.as_secs()))
                .insert_header(("ratelimit-limit", *points))
                .insert_header(("ratelimit-remaining", 0))
                .insert_header(("ratelimit-reset", (resets_at.millis() + 999) / 1000))
                .insert_header((
                    "ratelimit-policy",
                    format!("{points};w={}", window.as_secs()),
                ));
        }
        match self.status {
            StatusCode::UNAUTHORIZED => {
                response.insert_header((header::WWW_AUTHENTICATE, self.challenge))
            }
            StatusCode::SERVICE_UNAVAILABLE => response.insert_header((header::RETRY_AFTER, 5)),
            // The rest of the body is not going to be read.
            StatusCode::PAYLOAD_TOO_LARGE | StatusCode::REQUEST_TIMEOUT => response.force_close(),
            _ => &mut response,
        };
        response
    }
}

fn status_and_name(error: &Error) -> (u16, &'static str) {
    match error {
        Error::InvalidRequest(_) | Error::Refused(_) | Error::DidNotAvailable => {
            (400, "InvalidRequest")
        }
        Error::UnresolvableDid => (400, "UnresolvableDid"),
        Error::BadExpiration => (400, "BadExpiration"),
        Error::AuthMissing => (401, "AuthMissing"),
        Error::InvalidToken => (401, "InvalidToken"),
        // Not 401: the Go client refreshes on nothing but this.
        Error::ExpiredToken | Error::RevokedToken => (400, "ExpiredToken"),
        Error::BadScope => (403, "InvalidToken"),
        Error::ScopeMissing(_) | Error::OutsideScope => (403, "ScopeMissingError"),
        Error::InvalidScopeReference => (400, "InvalidScopeReference"),
        Error::BadCredentials | Error::BadPasskey => (401, "AuthenticationRequired"),
        Error::InvalidDpopProof(_) => (401, "invalid_dpop_proof"),
        Error::NonceRequired => (401, "use_dpop_nonce"),
        Error::ScopeNotGranted => (400, "invalid_scope"),
        Error::InvalidGrant(_) => (400, "invalid_grant"),
        Error::SecondFactorRequired => (401, "AuthFactorTokenRequired"),
        Error::ReauthenticationRequired => (403, "ReauthenticationRequired"),
        Error::Inactive(AccountStatus::Takendown) => (403, "AccountTakedown"),
        Error::Inactive(AccountStatus::Suspended) => (403, "AccountSuspended"),
        Error::Inactive(AccountStatus::Deleted) => (403, "AccountDeleted"),
        Error::Inactive(AccountStatus::Deactivated | AccountStatus::Active) => {
            (403, "AccountDeactivated")
        }
        Error::Unconfirmed => (403, "EmailNotConfirmed"),
        Error::AccountNotFound | Error::ContentNotFound => (400, "NotFound"),
        Error::DatabaseNotFound => (404, "NotFound"),
        Error::Forbidden(_) | Error::OnHold(_) | Error::ForwardingPaused { .. } => {
            (403, "Forbidden")
        }
        Error::DidNotFound => (400, "DidNotFound"),
        Error::HandleNotFound => (400, "HandleNotFound"),
        Error::MalformedHandle
        | Error::HandleOffensive
        | Error::HandleTooShort
        | Error::HandleTooLong => (400, "InvalidHandle"),
        Error::UnsupportedDomain(_) => (400, "UnsupportedDomain"),
        Error::HandleNotAvailable | Error::HandleReserved => (400, "HandleNotAvailable"),
        Error::EmailNotAvailable => (409, "EmailNotAvailable"),
        Error::WrongEmail => (400, "InvalidEmail"),
        Error::InvalidPassword(_) => (400, "InvalidPassword"),
        Error::InvalidInviteCode(_) => (400, "InvalidInviteCode"),
        Error::AppPasswordNameExists => (409, "AppPasswordNameExists"),
        // Never for a short code: clients answer a 401 by sending again, which would spend two of
        // its guesses.
        Error::InvalidConfirmationToken => (401, "InvalidToken"),
        Error::InvalidCode | Error::InvalidUndoLink => (400, "InvalidToken"),
        Error::CodeRequired | Error::RecoveryCodeRequired => (400, "TokenRequired"),
        Error::RateLimited(_) => (429, "RateLimitExceeded"),
        Error::MailFailed | Error::Upstream(_) => (502, "UpstreamFailure"),
        // Never an auth error, on which clients would sign the user out.
        Error::Busy | Error::Store(StoreError::Unavailable(_)) => (503, "ServiceUnavailable"),
        Error::Store(_) | Error::WrongEncryptionKey | Error::Internal(_) => {
            (500, "InternalServerError")
        }
    }
}

impl From<Error> for ApiError {
    fn from(error: Error) -> Self {
        let (status, name) = status_and_name(&error);
        let message = match error {
            Error::Store(_) | Error::WrongEncryptionKey | Error::Internal(_) => {
                tracing::error!("{error}");
                let outage = "The database is unavailable or out of space; try again shortly";
                if status == 503 {
                    outage
                } else {
                    "Internal server error"
                }
                .to_owned()
            }
            _ => error.to_string(),
        };
        let exceeded = if let Error::RateLimited(exceeded) = error {
            Some(Box::new(exceeded))
        } else {
            None
        };
        let status = StatusCode::from_u16(status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
        Self {
            exceeded,
            ..Self::new(status, name, message)
        }
    }
}

impl fmt::Display for ApiError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.name, self.message)
    }
}

impl ResponseError for ApiError {
    fn status_code(&self) -> StatusCode {
        self.status
    }

    fn error_response(&self) -> HttpResponse {
        self.head()
            .json(json!({ "error": self.name, "message": self.message }))
    }
}
