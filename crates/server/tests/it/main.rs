//! The one integration-test binary. Tests drive the real router over loopback and a real database:
//! SQLite, or PostgreSQL when `TEST_DATABASE_URL` names a cluster.

#![allow(
    clippy::expect_used,
    clippy::panic,
    clippy::unwrap_used,
    reason = "a test fails by panicking"
)]

mod email_domains;
mod guard_crate;
mod login_notices;
mod openid;
mod passkeys;
mod passwordless;
mod required_confirmation;
mod scoped_app_passwords;
mod shared_statements;
mod sign_up_challenge;
mod support;

mod admin;
mod adoption;
mod app_passwords;
mod audit;
mod backup;
mod browser_accounts;
mod cli;
mod data_calls;
mod database_sessions;
mod deletion_deadline;
mod directory_relay;
mod docs;
mod email;
mod entryway;
mod events;
mod faults;
mod fetch;
mod front_door;
mod guards;
mod handles;
mod host_events;
mod identity;
mod import;
mod key_change;
mod languages;
mod layers;
mod lexicons;
mod lifecycle;
mod limits;
mod lockouts;
mod login;
mod lookup;
mod mail_backends;
mod metrics;
mod model;
mod moderation;
mod moves;
mod oauth;
mod operator_page;
mod outbox;
mod pages;
mod password_reset;
mod password_rules;
mod postgres_in_the_field;
mod preferences;
mod process;
mod races;
mod revocation;
mod route_limits;
mod rude_clients;
mod second_factors;
mod session_control;
mod sessions;
mod settings;
mod signup;
mod slips;
mod store;
mod undo;
mod upgrades;
mod wire;
