mod budget;
pub mod captcha;
pub mod create_account;
mod launch;
