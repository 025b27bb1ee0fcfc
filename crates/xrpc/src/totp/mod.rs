//! `local.pdsauth.totp.*`

mod begin;
mod confirm;
mod disable;

use crate::method::Method;

pub fn methods() -> Vec<Method> {
    vec![
        Method::procedure("local.pdsauth.totp.begin", begin::handle),
        Method::procedure("local.pdsauth.totp.confirm", confirm::handle),
        Method::procedure("local.pdsauth.totp.disable", disable::handle),
    ]
}
