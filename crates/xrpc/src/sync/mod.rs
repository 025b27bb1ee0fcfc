//! `com.atproto.sync.*`

mod get_repo_status;
mod list_repos;
mod subscribe_repos;

use crate::method::Method;
use crate::proxy::HostOf;

pub fn methods() -> Vec<Method> {
    vec![
        Method::query("com.atproto.sync.getRepoStatus", get_repo_status::handle)
            .unless_answered_by(HostOf::Subject),
        Method::query("com.atproto.sync.listRepos", list_repos::handle),
        Method::subscription("com.atproto.sync.subscribeRepos", subscribe_repos::handle)
            .unless_answered_by(HostOf::Service),
    ]
}
