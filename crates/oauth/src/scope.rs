//! What a client's `scope` comes to. Its words keep their spelling and order, as apps compare them
//! with what they asked for.

use futures_util::future::try_join_all;
use pds_types::{Nsid, Permission, Permissions};

use crate::client::Client;
use crate::endpoint::Call;
use crate::error::{OAuthError, OAuthResult, require};
use crate::permission_sets::{Need, PermissionSet};

const MAX_SETS: usize = 32;
const MAX_LEN: usize = 32_000;
const INVALID: &str = "invalid_scope";

/// The words that we know, each once. The client must have declared them.
pub fn check(client: &Client, asked: &str) -> OAuthResult<String> {
    require(INVALID, [(asked.len() <= MAX_LEN, "The scope is too long")])?;
    let mut words = Vec::new();
    for word in asked.split(' ') {
        let Ok(permission) = word.parse::<Permission>() else {
            continue;
        };
        if !client.permissions.has(&permission) {
            let message = format!("The client's metadata does not declare the scope {permission}");
            return Err(OAuthError::new(INVALID, message));
        }
        if !words.contains(&word) {
            words.push(word);
        }
    }
    let scope = words.join(" ");
    require(
        INVALID,
        [
            (words.contains(&"atproto"), "scope must include atproto"),
            (
                includes_in(&scope).len() <= MAX_SETS,
                "scope includes more than 32 permission sets",
            ),
        ],
    )?;
    Ok(scope)
}

/// One `include:` of a scope.
pub struct Included {
    pub nsid: Nsid,
    pub set: PermissionSet,
    pub permissions: Vec<Permission>,
}

pub fn has_sets(scope: &str) -> bool {
    !includes_in(scope).is_empty()
}

pub async fn sets_in(call: &Call, scope: &str, need: Need) -> OAuthResult<Vec<Included>> {
    let resolve = async |(nsid, audience): (Nsid, Option<String>)| {
        let set = PermissionSet::find(call, &nsid, need).await?;
        let permissions = set.expand(&nsid, audience.as_deref());
        Ok(Included {
            nsid,
            set,
            permissions,
        })
    };
    try_join_all(includes_in(scope).into_iter().map(resolve)).await
}

/// What the sets grant, and then the other words. That is the reference's order.
pub async fn expand(call: &Call, scope: &str, need: Need) -> OAuthResult<String> {
    let sets = sets_in(call, scope, need).await?;
    let from_sets = Permissions::from_iter(sets.into_iter().flat_map(|set| set.permissions));
    let from_sets = from_sets.0.iter().map(Permission::to_string);
    let others = scope.split(' ').filter(|word| !has_sets(word));
    let expanded = Vec::from_iter(from_sets.chain(others.map(str::to_owned))).join(" ");
    let rule = "The scope is too long once its sets are expanded";
    require(INVALID, [(expanded.len() <= MAX_LEN, rule)])?;
    Ok(expanded)
}

fn includes_in(scope: &str) -> Vec<(Nsid, Option<String>)> {
    let as_include = |permission| match permission {
        Permission::Include { set, audience } => Some((set, audience)),
        _ => None,
    };
    Permissions::known_in(scope)
        .0
        .into_iter()
        .filter_map(as_include)
        .collect()
}
