pub mod adopt;
pub mod adopting_newer;
