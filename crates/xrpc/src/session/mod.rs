//! `local.pdsauth.session.*`

mod list;
mod revoke;
mod revoke_all;

use crate::method::Method;

pub fn methods() -> Vec<Method> {
    vec![
        Method::query("local.pdsauth.session.list", list::handle),
        Method::procedure("local.pdsauth.session.revoke", revoke::handle),
        Method::procedure("local.pdsauth.session.revokeAll", revoke_all::handle),
    ]
}
