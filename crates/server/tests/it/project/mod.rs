pub mod docs;
pub mod layers;
