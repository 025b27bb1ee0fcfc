//! Database sessions. These routes are plain JSON, with an envelope of their own.

mod current;
mod envelope;
mod input;
mod jwks;
mod login;
mod sessions;
mod signup;

use self::envelope::Failure;
use crate::method::{Kind, Method};

/// Each is named by its path.
pub fn routes() -> Vec<Method> {
    vec![
        Method::with_errors::<Failure, _, _>(Kind::Procedure, "/v1/sessions", sessions::handle),
        Method::with_errors::<Failure, _, _>(Kind::Query, "/v1/sessions/current", current::handle),
        Method::with_errors::<Failure, _, _>(Kind::Procedure, "/v1/signup", signup::handle),
        Method::with_errors::<Failure, _, _>(Kind::Procedure, "/v1/login", login::handle),
        Method::with_errors::<Failure, _, _>(Kind::Query, "/v1/jwks", jwks::handle),
    ]
}
