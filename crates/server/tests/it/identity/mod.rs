pub mod fetch;
pub mod kem_keys;
pub mod operations;
pub mod service_tokens;
