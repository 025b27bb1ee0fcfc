//! Streams to a host all that is not ours: repositories, blobs, spaces, app views and the firehose.

mod body;
mod call;
mod credential;
mod forward;
mod media_type;
mod route;
mod websocket;
mod withheld;

pub use call::Nonces;
pub use forward::forward;
pub use route::{HostOf, Route, token_owner};
