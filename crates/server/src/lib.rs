//! The `pds-auth` binary: settings, command line and wiring. It is a library so that tests can
//! start it in-process.

pub mod cli;
pub mod import;
mod logging;
mod metrics;
mod requests;
pub mod server;
pub mod settings;
