mod databases;
pub mod oauth;
pub mod openid;
