pub mod mending;
pub mod restored_rows;
