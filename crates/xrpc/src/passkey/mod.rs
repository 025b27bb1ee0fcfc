//! `local.pdsauth.passkey.*`

mod begin_login;
mod begin_registration;
mod defs;
mod finish_login;
mod finish_registration;
mod list;
mod remove;

use crate::method::Method;

pub fn methods() -> Vec<Method> {
    vec![
        Method::procedure("local.pdsauth.passkey.beginLogin", begin_login::handle),
        Method::procedure("local.pdsauth.passkey.finishLogin", finish_login::handle),
        Method::procedure(
            "local.pdsauth.passkey.beginRegistration",
            begin_registration::handle,
        ),
        Method::procedure(
            "local.pdsauth.passkey.finishRegistration",
            finish_registration::handle,
        ),
        Method::query("local.pdsauth.passkey.list", list::handle),
        Method::procedure("local.pdsauth.passkey.remove", remove::handle),
    ]
}
