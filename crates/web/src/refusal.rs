//! Why a page does not do what it was asked.

use actix_web::http::StatusCode;
use pds_accounts::Error;
use pds_i18n::{Message, message};
use pds_middleware::ApiError;

pub type PageResult<T> = Result<T, Refusal>;

pub enum Refusal {
    GoTo(String),
    /// An app's request has been answered, or has expired.
    RequestGone,
    /// The error gives the status and headers.
    Because(Box<ApiError>, Message),
    /// An operator has sent a form too late. With the reason why their new code would not do.
    LapsedCode(Option<(Box<ApiError>, Message)>),
}

impl Refusal {
    pub fn saying(message: Message) -> Self {
        Error::Refused(message).into()
    }

    /// For what no page of ours would have sent.
    pub fn bad_request() -> Self {
        Self::saying(message!("error-request"))
    }

    pub fn forbidden(message: Message) -> Self {
        Self::with_status(StatusCode::FORBIDDEN, message)
    }

    pub(crate) fn conflict(message: Message) -> Self {
        Self::with_status(StatusCode::CONFLICT, message)
    }

    fn with_status(status: StatusCode, message: Message) -> Self {
        Self::Because(Box::new(ApiError::new(status, "Refused", "")), message)
    }
}

impl From<ApiError> for Refusal {
    fn from(error: ApiError) -> Self {
        // What went wrong inside the service is for the log alone.
        let message = match error.status.is_client_error() {
            true => message!("error-request"),
            false => message!("error-server"),
        };
        Self::Because(Box::new(error), message)
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        match error.for_users() {
            Some(message) => Self::Because(Box::new(error.into()), message),
            None => ApiError::from(error).into(),
        }
    }
}
