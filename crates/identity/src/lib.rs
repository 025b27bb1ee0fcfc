//! PLC operations and DID documents.

pub mod cid;
mod document;
pub mod plc;

pub use document::DidDocument;
