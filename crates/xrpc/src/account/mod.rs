//! `local.pdsauth.account.*`

mod change_password;
mod list_events;
mod rotate_credentials;

use crate::method::Method;

pub fn methods() -> Vec<Method> {
    vec![
        Method::procedure(
            "local.pdsauth.account.changePassword",
            change_password::handle,
        ),
        Method::procedure(
            "local.pdsauth.account.rotateCredentials",
            rotate_credentials::handle,
        ),
        Method::query("local.pdsauth.account.listEvents", list_events::handle),
    ]
}
