pub mod audit;
pub mod clock_jumps;
pub mod events;
pub mod key_change;
pub mod limits;
pub mod lockouts;
pub mod outbox;
pub mod strangers_storage;
