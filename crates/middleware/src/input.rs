//! JSON bodies and query strings, read within limits and refused with the name of the field at
//! fault.

use std::future::{Ready, ready};
use std::io::Read;
use std::time::Duration;

use actix_web::dev::Payload;
use actix_web::http::{StatusCode, header};
use actix_web::{FromRequest, HttpRequest};
use flate2::read::{GzDecoder, ZlibDecoder};
use futures_util::StreamExt;
use futures_util::future::LocalBoxFuture;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer};
use serde_json::Value;

use crate::{ApiError, ApiResult};

const MAX_BODY: usize = 128 * 1024;
const BODY_TIME: Duration = Duration::from_secs(10);

pub fn declared_length(request: &HttpRequest) -> Option<u64> {
    let length = request.headers().get(header::CONTENT_LENGTH)?;
    length.to_str().ok()?.parse().ok()
}

/// Reads a whole body. One that declares itself too large is refused unread.
pub async fn read_body(request: &HttpRequest, mut payload: Payload) -> ApiResult<Vec<u8>> {
    if declared_length(request).is_some_and(|len| len > MAX_BODY as u64) {
        return Err(too_large());
    }
    let read = async {
        let mut body = Vec::new();
        while let Some(chunk) = payload.next().await {
            let chunk = chunk.map_err(|_| ApiError::invalid_request("The body was cut short"))?;
            if body.len() + chunk.len() > MAX_BODY {
                return Err(too_large());
            }
            body.extend_from_slice(&chunk);
        }
        Ok(body)
    };
    let too_slow = |_| {
        ApiError::new(
            StatusCode::REQUEST_TIMEOUT,
            "RequestTimeout",
            "The body took too long to arrive",
        )
    };
    let body = tokio::time::timeout(BODY_TIME, read)
        .await
        .map_err(too_slow)??;
    decompress(request, body)
}

/// A stock PDS takes these two encodings.
fn decompress(request: &HttpRequest, body: Vec<u8>) -> ApiResult<Vec<u8>> {
    let encoding = request.headers().get(header::CONTENT_ENCODING);
    let decoder: Box<dyn Read> = match encoding
        .map(|name| name.as_bytes().to_ascii_lowercase())
        .as_deref()
    {
        Some(b"gzip" | b"x-gzip") if !body.is_empty() => Box::new(GzDecoder::new(&body[..])),
        Some(b"deflate") if !body.is_empty() => Box::new(ZlibDecoder::new(&body[..])),
        _ => return Ok(body),
    };
    let mut plain = Vec::new();
    match decoder.take(MAX_BODY as u64 + 1).read_to_end(&mut plain) {
        Ok(..=MAX_BODY) => Ok(plain),
        Ok(_) => Err(too_large()),
        Err(_) => Err(ApiError::invalid_request(
            "The body is not in the encoding that Content-Encoding names",
        )),
    }
}

fn too_large() -> ApiError {
    let message = "The body is larger than 128 KiB";
    ApiError::new(StatusCode::PAYLOAD_TOO_LARGE, "PayloadTooLarge", message)
}

fn nul_refused() -> ApiError {
    ApiError::invalid_request("Text must not contain NUL characters")
}

fn has_nul(value: &Value) -> bool {
    match value {
        Value::String(text) => text.contains('\0'),
        Value::Array(items) => items.iter().any(has_nul),
        Value::Object(fields) => fields
            .iter()
            .any(|(name, value)| name.contains('\0') || has_nul(value)),
        _ => false,
    }
}

fn deserialize<'de, T: Deserialize<'de>>(source: impl Deserializer<'de>) -> ApiResult<T> {
    serde_path_to_error::deserialize(source).map_err(|error| {
        let field = error.path().to_string();
        let problem = error.inner().to_string();
        // serde quotes the value that it refuses, which may be a password.
        ApiError::invalid_request(match problem.rsplit_once(", expected ") {
            Some((_, expected)) => format!(
                "{field} must be {}",
                expected.replace("i64", "a whole number")
            ),
            None if field == "." => problem,
            None if problem.starts_with("must ") => format!("{field} {problem}"),
            None => format!("{field}: {problem}"),
        })
    })
}

/// A JSON object. An empty body counts as `{}`, and the content type is not looked at.
pub struct Input<T>(pub T);

impl<T: DeserializeOwned> Input<T> {
    pub fn parse(body: &[u8]) -> ApiResult<Self> {
        let value = match body
            .strip_prefix("\u{feff}".as_bytes())
            .unwrap_or(body)
            .trim_ascii()
        {
            [] => Value::Object(Default::default()),
            json => serde_json::from_slice(json).map_err(|error| {
                ApiError::invalid_request(format!("The body is not valid JSON: {error}"))
            })?,
        };
        if !value.is_object() {
            return Err(ApiError::invalid_request("The body must be a JSON object"));
        }
        // PostgreSQL cannot store one, and the two databases must answer alike.
        if has_nul(&value) {
            Err(nul_refused())
        } else {
            deserialize(value).map(Self)
        }
    }
}

impl<T: DeserializeOwned> FromRequest for Input<T> {
    type Error = ApiError;
    type Future = LocalBoxFuture<'static, ApiResult<Self>>;

    fn from_request(request: &HttpRequest, payload: &mut Payload) -> Self::Future {
        let request = request.clone();
        let payload = payload.take();
        Box::pin(async move { Self::parse(&read_body(&request, payload).await?) })
    }
}

/// A query string. A repeated name fills a `Vec`.
pub struct Params<T>(pub T);

impl<T: DeserializeOwned> Params<T> {
    /// Also reads the body of an HTML form.
    pub fn parse(encoded: &[u8]) -> ApiResult<Self> {
        if encoded.contains(&0) || encoded.windows(3).any(|window| window == b"%00") {
            return Err(nul_refused());
        }
        deserialize(serde_html_form::Deserializer::from_bytes(encoded)).map(Self)
    }
}

impl<T: DeserializeOwned> FromRequest for Params<T> {
    type Error = ApiError;
    type Future = Ready<ApiResult<Self>>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        ready(Self::parse(request.query_string().as_bytes()))
    }
}

#[derive(Deserialize)]
pub struct Nothing {}

pub type NoInput = Input<Nothing>;
pub type NoParams = Params<Nothing>;
