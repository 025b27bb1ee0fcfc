pub mod bearer;
pub mod revocation;
pub mod session_control;
