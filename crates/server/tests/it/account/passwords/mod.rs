pub mod passwordless;
