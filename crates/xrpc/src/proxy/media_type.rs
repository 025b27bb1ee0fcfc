//! Names the type of an upload that its sender has left open.
//!
//! The Python SDK sends every file as `*/*`. A PDS holds that label, and not the file, against a
//! `blob:` permission, so an image would be refused under `blob:image/*`.

use std::pin::Pin;

use actix_web::dev::Payload;
use actix_web::http::header::CONTENT_TYPE;
use futures_util::{Stream, StreamExt, stream};

use super::body;
use super::call::Call;
use crate::prelude::*;

/// Enough to know any image or video by.
const HEAD_LENGTH: usize = 512;

pub fn is_needed(call: &Call) -> bool {
    let label = call.request.headers().get(CONTENT_TYPE);
    call.uses_dpop() && call.route.is_upload() && label.is_some_and(|label| label == "*/*")
}

/// Also gives the whole body back.
pub async fn find(mut payload: Payload) -> ApiResult<(Option<&'static str>, Payload)> {
    let mut head = Vec::new();
    while head.len() < HEAD_LENGTH
        && let Some(chunk) = body::next_chunk(&mut payload).await?
    {
        head.extend_from_slice(&chunk);
    }
    let media_type = infer::get(&head).map(|kind| kind.mime_type());
    let whole: Pin<Box<dyn Stream<Item = _>>> =
        Box::pin(stream::iter([Ok(head.into())]).chain(payload));
    Ok((media_type, whole.into()))
}
