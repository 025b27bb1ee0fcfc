//! The one integration-test binary. Tests drive the real router over loopback and a real database:
//! SQLite, or PostgreSQL when `TEST_DATABASE_URL` names a cluster.

#![allow(
    clippy::expect_used,
    clippy::panic,
    clippy::unwrap_used,
    reason = "a test fails by panicking"
)]

mod support;

mod account;
mod adoption;
mod apps;
mod credentials;
mod foundation;
mod hosts;
mod identity;
mod mail;
mod model;
mod pages;
mod project;
mod reconcile;
mod server;
mod sessions;
mod sign_in;
mod store;
mod xrpc;
