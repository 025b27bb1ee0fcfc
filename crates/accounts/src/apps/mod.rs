//! The operator's other apps, which trust this login through database sessions.

pub mod database_sessions;
