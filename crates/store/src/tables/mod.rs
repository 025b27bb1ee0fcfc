//! A module of queries for each table.

pub mod account_search;
pub mod account_uses;
pub mod accounts;
pub mod adopted;
pub mod api_tokens;
pub mod app_passwords;
pub mod audit_log;
pub mod backchannel_logouts;
pub mod bulk_takedowns;
pub mod counters;
pub mod databases;
pub mod email_tokens;
pub mod events;
pub mod failed_logins;
pub mod form_submissions;
pub mod groups;
pub mod handle_syncs;
pub mod host_tasks;
pub mod hosts;
pub mod imports;
pub mod invite_codes;
pub mod kem_keys;
pub mod kept_handles;
pub mod launches;
pub mod meta;
pub mod moves;
pub mod oauth;
pub mod openid_clients;
pub mod openid_keys;
pub mod openid_logins;
pub mod operators;
pub mod outbox;
pub mod passkeys;
pub mod permission_sets;
pub mod plc_operations;
pub mod preferences;
pub mod recovery_codes;
pub mod recovery_links;
pub mod refresh_tokens;
pub mod renames;
pub mod retries;
pub mod scope_references;
pub mod sealed;
pub mod sessions;
pub mod totp;
pub mod undo_links;

/// The most rows that one step of a sweep touches, so that it never holds up other writers for
/// long.
pub const SWEEP_BATCH: i64 = 200;
