//! The shape of every answer under `/v1`.

use std::fmt;

use actix_web::http::StatusCode;
use actix_web::{HttpResponse, ResponseError};
use pds_accounts::apps::databases::database_tokens::DatabaseSession;

use crate::prelude::*;

pub fn success(data: impl Serialize) -> ApiResult {
    reply(json!({ "success": true, "data": data }))
}

pub fn issued(session: DatabaseSession) -> ApiResult {
    success(json!({
        "token": session.token.expose_secret(),
        "expiresAt": session.expires_at,
        "expiresIn": session.expires_in,
    }))
}

#[derive(Debug)]
pub struct Failure(ApiError);

impl From<ApiError> for Failure {
    fn from(mut error: ApiError) -> Self {
        // XRPC makes this a 400 for the sake of its clients. Elsewhere a 401 is what is expected.
        if error.name == "ExpiredToken" {
            error.status = StatusCode::UNAUTHORIZED;
        }
        Self(error)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl ResponseError for Failure {
    fn error_response(&self) -> HttpResponse {
        self.0
            .head()
            .json(json!({ "success": false, "error": self.0.name, "message": self.0.message }))
    }
}
