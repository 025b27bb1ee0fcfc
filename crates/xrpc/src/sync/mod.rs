//! `com.atproto.sync.*`

mod get_repo_status;
mod subscribe_repos;

use crate::method::Method;

pub fn methods() -> Vec<Method> {
    vec![
        Method::query("com.atproto.sync.getRepoStatus", get_repo_status::handle),
        Method::subscription("com.atproto.sync.subscribeRepos", subscribe_repos::handle),
    ]
}
