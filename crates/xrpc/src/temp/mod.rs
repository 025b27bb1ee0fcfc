//! `com.atproto.temp.*`

mod check_signup_queue;
mod dereference_scope;
mod revoke_account_credentials;

use crate::method::Method;
use crate::proxy::HostOf;

pub fn methods() -> Vec<Method> {
    vec![
        Method::query(
            "com.atproto.temp.checkSignupQueue",
            check_signup_queue::handle,
        ),
        Method::query(
            "com.atproto.temp.dereferenceScope",
            dereference_scope::handle,
        ),
        Method::procedure(
            "com.atproto.temp.revokeAccountCredentials",
            revoke_account_credentials::handle,
        )
        .unless_answered_by(HostOf::ProxyingCaller),
    ]
}
