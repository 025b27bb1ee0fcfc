//! The `pds-auth` binary: settings, command line and wiring. It is a library so that tests can
//! start it in-process.

mod checks;
pub mod cli;
pub mod import;
mod logging;
mod metrics;
pub mod port;
mod requests;
pub mod server;
pub mod settings;
