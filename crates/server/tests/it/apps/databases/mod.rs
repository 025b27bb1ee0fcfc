pub mod database_sessions;
pub mod guard_crate;
