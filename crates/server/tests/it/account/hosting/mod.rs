pub mod moves;
pub mod standalone_moves;
