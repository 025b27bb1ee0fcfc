//! Why a page does not do what it was asked.

use pds_accounts::Error;
use pds_middleware::ApiError;

pub type Outcome<T> = Result<T, Refusal>;

pub enum Refusal {
    GoTo(String),
    Because(ApiError),
}

impl From<ApiError> for Refusal {
    fn from(error: ApiError) -> Self {
        Self::Because(error)
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let plain_words = error.in_plain_words();
        let mut error = ApiError::from(error);
        // What went wrong inside the service is for the log alone.
        if error.status.is_client_error() {
            error.message = plain_words;
        }
        Self::Because(error)
    }
}
