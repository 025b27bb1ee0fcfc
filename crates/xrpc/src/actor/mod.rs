//! `app.bsky.actor.*`: what bot libraries call while they log in, for accounts without a host.

mod get_preferences;
mod get_profile;
mod put_preferences;

use crate::method::Method;
use crate::proxy::HostOf;

pub fn methods() -> Vec<Method> {
    let methods = [
        Method::query("app.bsky.actor.getPreferences", get_preferences::handle),
        Method::procedure("app.bsky.actor.putPreferences", put_preferences::handle),
        Method::query("app.bsky.actor.getProfile", get_profile::handle),
    ];
    methods
        .map(|method| method.unless_answered_by(HostOf::Caller))
        .into()
}
