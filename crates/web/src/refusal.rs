//! Why a page does not do what it was asked.

use actix_web::http::StatusCode;
use pds_accounts::Error;
use pds_middleware::ApiError;
use pds_words::{Words, words};

pub type Outcome<T> = Result<T, Refusal>;

pub enum Refusal {
    GoTo(String),
    /// The error gives the status and headers.
    Because(Box<ApiError>, Words),
}

impl Refusal {
    pub fn saying(words: Words) -> Self {
        Error::Refused(words).into()
    }

    /// For what no page of ours would have sent.
    pub fn bad_request() -> Self {
        Self::saying(words!("error-request"))
    }

    pub fn forbidden(words: Words) -> Self {
        Self::Because(
            Box::new(ApiError::new(StatusCode::FORBIDDEN, "Forbidden", "")),
            words,
        )
    }
}

impl From<ApiError> for Refusal {
    fn from(error: ApiError) -> Self {
        // What went wrong inside the service is for the log alone.
        let words = match error.status.is_client_error() {
            true => words!("error-request"),
            false => words!("error-server"),
        };
        Self::Because(Box::new(error), words)
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        match error.words() {
            Some(words) => Self::Because(Box::new(error.into()), words),
            None => ApiError::from(error).into(),
        }
    }
}
