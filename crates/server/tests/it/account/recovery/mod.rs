pub mod links;
pub mod password_reset;
pub mod rollback;
pub mod undo;
