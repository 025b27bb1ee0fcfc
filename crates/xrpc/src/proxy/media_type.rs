//! Names the type of an upload whose sender has not.
//!
//! The Python SDK sends every file as `*/*`, and others as plain bytes. A PDS holds that label, and
//! not the file, against a `blob:` permission, so an image would be refused under `blob:image/*`.

use std::pin::Pin;

use actix_web::dev::Payload;
use actix_web::http::header::CONTENT_TYPE;
use futures_util::{Stream, StreamExt, stream};

use super::body;
use super::call::ProxiedCall;
use super::credential::Credential;
use crate::prelude::*;

/// Enough to know any image, video or captions by.
const HEAD_LENGTH: usize = 512;

pub fn is_needed(call: &ProxiedCall) -> bool {
    let Credential::Inner(token) = &call.credential else {
        return false;
    };
    let label = call.request.headers().get(CONTENT_TYPE);
    let label = label.and_then(|label| label.to_str().ok());
    call.route.is_upload() && label.is_some_and(|label| !token.allows_blob(label))
}

/// Also gives the whole body back.
pub async fn find(mut payload: Payload) -> ApiResult<(Option<&'static str>, Payload)> {
    let mut head = Vec::new();
    while head.len() < HEAD_LENGTH
        && let Some(chunk) = body::next_chunk(&mut payload).await?
    {
        head.extend_from_slice(&chunk);
    }
    let media_type = type_of(&head);
    let whole: Pin<Box<dyn Stream<Item = _>>> =
        Box::pin(stream::iter([Ok(head.into())]).chain(payload));
    Ok((media_type, whole.into()))
}

fn type_of(head: &[u8]) -> Option<&'static str> {
    let text = head.strip_prefix("\u{feff}".as_bytes()).unwrap_or(head);
    match text.starts_with(b"WEBVTT") {
        true => Some("text/vtt"),
        false => infer::get(head).map(|kind| kind.mime_type()),
    }
}
