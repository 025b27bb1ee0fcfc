//! The one integration-test binary. Tests drive the real router over loopback and a real database:
//! SQLite, or PostgreSQL when `TEST_DATABASE_URL` names a cluster.

#![allow(
    clippy::expect_used,
    clippy::panic,
    clippy::unwrap_used,
    reason = "a test fails by panicking"
)]

mod support;

mod admin;
mod adopting_newer;
mod adoption;
mod app_passwords;
mod audit;
mod backup;
mod bluesky_app;
mod browser_accounts;
mod cli;
mod clock_jumps;
mod corrected_addresses;
mod data_calls;
mod database_sessions;
mod deletion_deadline;
mod directory_relay;
mod docs;
mod email;
mod email_domains;
mod endings;
mod entryway;
mod events;
mod faults;
mod fetch;
mod front_door;
mod guard_crate;
mod guards;
mod handles;
mod handover;
mod host_events;
mod host_limits;
mod host_versions;
mod identity;
mod import;
mod kem_keys;
mod key_change;
mod languages;
mod layers;
mod lexicons;
mod lifecycle;
mod limits;
mod lockouts;
mod login;
mod login_notices;
mod lookup;
mod mail_backends;
mod metrics;
mod model;
mod moderation;
mod moves;
mod oauth;
mod openid;
mod operator_page;
mod outbox;
mod page_table;
mod pages;
mod passing_through;
mod passkeys;
mod password_reset;
mod password_rules;
mod passwordless;
mod pds_refusals;
mod postgres_in_the_field;
mod preferences;
mod process;
mod published_handles;
mod races;
mod reconcile;
mod required_confirmation;
mod restored_rows;
mod revocation;
mod rollback;
mod route_limits;
mod rude_clients;
mod scoped_app_passwords;
mod second_factors;
mod service_tokens;
mod session_control;
mod sessions;
mod settings;
mod shared_statements;
mod sign_up_challenge;
mod signals;
mod signup;
mod slips;
mod snapshots;
mod standalone_moves;
mod store;
mod strange_upstreams;
mod strangers_storage;
mod undo;
mod upgrades;
mod wire;
