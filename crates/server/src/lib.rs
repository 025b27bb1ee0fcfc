//! The `pds-auth` binary: settings, command line and wiring. It is a library so that tests can start it in-process.

pub mod cli;
mod logging;
pub mod server;
pub mod settings;
