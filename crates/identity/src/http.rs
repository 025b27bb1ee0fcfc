//! What the guarded client and the one for the operator's own services share.

use reqwest::{Client, ClientBuilder, Response};

#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum FetchError {
    #[error("it is not an https URL of a public host")]
    Forbidden,
    #[error("it could not be reached")]
    Unreachable,
    #[error("it took too long")]
    TooSlow,
    #[error("its answer is too large")]
    TooLarge,
    #[error("it answered with HTTP {0}")]
    Status(u16),
    #[error("its answer is not the expected JSON")]
    Malformed,
}

pub(crate) fn client_builder() -> ClientBuilder {
    Client::builder()
        .user_agent(concat!("pds-auth/", env!("CARGO_PKG_VERSION")))
        .redirect(reqwest::redirect::Policy::none())
}

pub(crate) async fn read_capped(
    mut response: Response,
    most: usize,
) -> Result<Vec<u8>, FetchError> {
    let mut body = Vec::new();
    while let Some(chunk) = response
        .chunk()
        .await
        .map_err(|_| FetchError::Unreachable)?
    {
        if body.len() + chunk.len() > most {
            return Err(FetchError::TooLarge);
        }
        body.extend_from_slice(&chunk);
    }
    Ok(body)
}
