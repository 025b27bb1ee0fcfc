pub mod engines;
pub mod postgres_in_the_field;
pub mod shared_statements;
pub mod upgrades;
