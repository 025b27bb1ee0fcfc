//! Streams data methods to a host: repositories, blobs, app views, chat and the firehose.

mod body;
mod call;
mod credential;
mod forward;
mod media_type;
mod route;
mod websocket;

pub use call::Nonces;
pub use forward::forward;
pub use route::{HostOf, Route};
