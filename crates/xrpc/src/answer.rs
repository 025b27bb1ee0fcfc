use actix_web::HttpResponse;
use actix_web::http::StatusCode;
use actix_web::http::header::{CONTENT_TYPE, HeaderValue};
use pds_accounts::Error;
use pds_middleware::{ApiError, ApiResult};
use serde::Serialize;
use serde_json::Value;

pub fn reply(output: impl Serialize) -> ApiResult {
    // Room for a session answer, so that the busiest methods allocate once.
    let mut body = Vec::with_capacity(2048);
    serde_json::to_writer(&mut body, &output).map_err(Error::internal)?;
    let mut response = HttpResponse::with_body(StatusCode::OK, body).map_into_boxed_body();
    response
        .headers_mut()
        .insert(CONTENT_TYPE, HeaderValue::from_static("application/json"));
    Ok(response)
}

/// The answer of a procedure that has no output.
pub fn done() -> ApiResult {
    Ok(HttpResponse::new(StatusCode::OK))
}

/// Lexicons leave an absent field out; clients refuse a `null` in its place.
pub fn without_nulls(value: Value) -> Value {
    match value {
        Value::Object(fields) => {
            let present = fields.into_iter().filter(|(_, value)| !value.is_null());
            Value::Object(
                present
                    .map(|(name, value)| (name, without_nulls(value)))
                    .collect(),
            )
        }
        Value::Array(items) => items.into_iter().map(without_nulls).collect(),
        other => other,
    }
}

/// A `limit` parameter, checked against its lexicon's range.
pub fn page_size(limit: Option<i64>, usual: i64, most: i64) -> ApiResult<i64> {
    let out_of_range = || Error::InvalidRequest(format!("limit must be from 1 to {most}")).into();
    Some(limit.unwrap_or(usual))
        .filter(|limit| (1..=most).contains(limit))
        .ok_or_else(out_of_range)
}

pub fn repo_not_found() -> ApiError {
    let message = "This server has no repository for that DID";
    ApiError::new(StatusCode::BAD_REQUEST, "RepoNotFound", message)
}
