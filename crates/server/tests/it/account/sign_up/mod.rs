pub mod captcha;
pub mod create_account;
