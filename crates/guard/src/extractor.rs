use std::pin::Pin;

use actix_web::dev::Payload;
use actix_web::http::{StatusCode, header};
use actix_web::web::Data;
use actix_web::{FromRequest, HttpRequest, HttpResponse, ResponseError};

use crate::{Error, Session, Verifier};

/// Needs a `Data<Verifier>` in the app.
impl FromRequest for Session {
    type Error = Error;
    type Future = Pin<Box<dyn Future<Output = Result<Self, Error>>>>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        let request = request.clone();
        Box::pin(async move {
            let verifier = request
                .app_data::<Data<Verifier>>()
                .ok_or(Error::Setup("the app has no Data<Verifier>"))?;
            match request
                .headers()
                .get(header::AUTHORIZATION)
                .and_then(|value| value.to_str().ok()?.split_once(' '))
            {
                Some((scheme, token)) if scheme.eq_ignore_ascii_case("Bearer") => {
                    verifier.verify(token.trim()).await
                }
                _ => Err(Error::Unauthorized),
            }
        })
    }
}

impl ResponseError for Error {
    fn status_code(&self) -> StatusCode {
        match self {
            Self::Unauthorized => StatusCode::UNAUTHORIZED,
            Self::Unavailable => StatusCode::SERVICE_UNAVAILABLE,
            Self::Setup(_) => StatusCode::INTERNAL_SERVER_ERROR,
        }
    }

    fn error_response(&self) -> HttpResponse {
        let mut response = HttpResponse::build(self.status_code());
        if *self == Self::Unauthorized {
            response.insert_header((header::WWW_AUTHENTICATE, "Bearer"));
        }
        let name = self
            .status_code()
            .canonical_reason()
            .unwrap_or_default()
            .replace(' ', "");
        response.json(
            serde_json::json!({ "success": false, "error": name, "message": self.to_string() }),
        )
    }
}
