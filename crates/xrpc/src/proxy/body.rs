//! Bodies pass through a chunk at a time, and no faster than the other side takes them. How large
//! one may be is for the host to say.

use std::io;
use std::time::Duration;

use actix_web::dev::Payload;
use actix_web::http::StatusCode;
use actix_web::web::Bytes;
use futures_util::{Stream, StreamExt, stream};
use tokio::sync::mpsc;
use tokio::time::timeout;

use crate::prelude::*;

/// A body that makes no progress for this long is given up.
const STALL: Duration = Duration::from_secs(60);

/// The server copies each piece of an answer into a buffer that never shrinks, and the client reads
/// up to 400 KiB at once.
const LARGEST_PIECE: usize = 32 * 1024;

/// A body for the HTTP client, and the future that feeds it. The client needs one that can cross
/// threads, which a [`Payload`] cannot.
pub fn upload(payload: Payload) -> (reqwest::Body, impl Future<Output = ApiResult<()>>) {
    let (sender, mut receiver) = mpsc::channel(1);
    let chunks = stream::poll_fn(move |context| {
        receiver.poll_recv(context).map(|received| match received {
            Some(Piece::Chunk(bytes)) => Some(Ok(bytes)),
            Some(Piece::End) => None,
            // It must not arrive as if it were whole.
            None => Some(Err(io::Error::other("the body was cut short"))),
        })
    });
    (reqwest::Body::wrap_stream(chunks), feed(payload, sender))
}

enum Piece {
    Chunk(Bytes),
    End,
}

/// Succeeds also if the host stops reading, as its answer will say why.
async fn feed(mut payload: Payload, sender: mpsc::Sender<Piece>) -> ApiResult<()> {
    loop {
        let piece = next_chunk(&mut payload)
            .await?
            .map_or(Piece::End, Piece::Chunk);
        let is_last = matches!(piece, Piece::End);
        if sender.send_timeout(piece, STALL).await.is_err() || is_last {
            return Ok(());
        }
    }
}

/// For one that has declared a small `length`. With an `Upgrade` header, actix would read on past it.
pub async fn whole(mut payload: Payload, length: u64) -> ApiResult<Bytes> {
    let mut body = Vec::new();
    while (body.len() as u64) < length
        && let Some(chunk) = next_chunk(&mut payload).await?
    {
        body.extend_from_slice(&chunk);
    }
    Ok(body.into())
}

pub async fn next_chunk(payload: &mut Payload) -> ApiResult<Option<Bytes>> {
    let too_slow = |_| {
        let message = "The body took too long to arrive";
        ApiError::new(StatusCode::REQUEST_TIMEOUT, "RequestTimeout", message)
    };
    let chunk = timeout(STALL, payload.next()).await.map_err(too_slow)?;
    chunk
        .transpose()
        .map_err(|_| ApiError::invalid_request("The body was cut short"))
}

/// The body of a host's answer. `held` is dropped only after it.
pub fn download<T>(answer: reqwest::Response, held: T) -> impl Stream<Item = io::Result<Bytes>> {
    let start = (answer, Bytes::new(), held);
    stream::try_unfold(start, async |(mut answer, mut unsent, held)| {
        while unsent.is_empty() {
            let chunk = timeout(STALL, answer.chunk()).await?;
            match chunk.map_err(|error| io::Error::other(error.without_url()))? {
                Some(bytes) => unsent = bytes,
                None => return Ok(None),
            }
        }
        let piece = unsent.split_to(unsent.len().min(LARGEST_PIECE));
        Ok(Some((piece, (answer, unsent, held))))
    })
}
