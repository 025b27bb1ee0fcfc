//! PLC operations and their directory, DID and handle resolution, and the guarded HTTP client.

pub mod cid;
mod directory;
mod dns;
mod document;
mod expected_pds;
mod fetch;
mod hcaptcha;
mod host;
mod host_events;
mod http;
pub mod plc;
pub mod record;
mod relay;
mod resolve;
mod upstream;

pub use directory::Directory;
pub use dns::{Dns, DnsAnswer, SystemDns};
pub use document::DidDocument;
pub use expected_pds::{CHECKER, stranger_at};
pub use fetch::{FetchSettings, Fetched, Fetcher, Probe, Redirects};
pub use hcaptcha::HCaptcha;
pub use host::{AccountInfo, CallInput, Health, HostClient, HostCredential, NameRule, RepoPage};
pub use host_events::{HostEvent, HostEvents};
pub use http::FetchError;
pub use relay::{HostAtRelay, Relay};
pub use resolve::{Resolved, Resolver, key_in};
pub use upstream::{UpstreamError, is_loopback, post_form};
