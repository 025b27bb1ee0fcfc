//! Database sessions. These routes are plain JSON, with an envelope of their own.

mod current;
mod login;
mod sessions;
mod signup;

use std::fmt;

use actix_web::http::StatusCode;
use actix_web::{HttpResponse, ResponseError};
use pds_accounts::apps::database_tokens::DatabaseSession;

use crate::method::{Kind, Method};
use crate::prelude::*;

/// Each is named by its path.
pub fn routes() -> Vec<Method> {
    vec![
        Method::with_errors::<Failure, _, _>(Kind::Procedure, "/v1/sessions", sessions::handle),
        Method::with_errors::<Failure, _, _>(Kind::Query, "/v1/sessions/current", current::handle),
        Method::with_errors::<Failure, _, _>(Kind::Procedure, "/v1/signup", signup::handle),
        Method::with_errors::<Failure, _, _>(Kind::Procedure, "/v1/login", login::handle),
    ]
}

fn success(data: impl Serialize) -> ApiResult {
    reply(json!({ "success": true, "data": data }))
}

fn issued(session: DatabaseSession) -> ApiResult {
    success(
        json!({ "token": session.token.expose_secret(), "expiresAt": session.expires_at, "expiresIn": session.expires_in }),
    )
}

#[derive(Debug)]
struct Failure(ApiError);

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
