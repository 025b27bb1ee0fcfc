//! What a client's `scope` comes to. Its words keep their spelling and order, as apps compare them
//! with what they asked for.

use futures_util::future::try_join_all;
use pds_accounts::foundation::unknowns::Unknown;
use pds_accounts::identity::lexicons::declared_collections;
use pds_types::{Nsid, Permission, Permissions, SpacePermission};

use crate::client::OAuthClient;
use crate::definitions::{Definition, Kind, Need};
use crate::endpoint::OAuthCall;
use crate::error::{OAuthError, OAuthResult, require};
use crate::permission_sets;

const MAX_SETS: usize = 32;
/// Each can take a look-up.
const MAX_SPACES: usize = 32;
const MAX_LEN: usize = 32_000;
const INVALID: &str = "invalid_scope";

/// The words that we know, each once. The client must have declared them.
pub fn check(client: &OAuthClient, asked: &str) -> OAuthResult<String> {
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
    pub set: Definition,
    pub permissions: Vec<Permission>,
}

/// Whether it means what somebody has published, which can change.
pub fn leans_on_lexicons(scope: &str) -> bool {
    let leans = |permission: &Permission| match permission {
        Permission::Space(space) => space.leaves_collections_to().is_some(),
        other => matches!(other, Permission::Include { .. }),
    };
    Permissions::known_in(scope).0.iter().any(leans)
}

pub async fn sets_in(call: &OAuthCall, scope: &str, need: Need) -> OAuthResult<Vec<Included>> {
    let resolve = async |(nsid, audience): (Nsid, Option<String>)| {
        let set = Definition::find(call, &nsid, Kind::PermissionSet, need).await?;
        let permissions = permission_sets::expand(&set, &nsid, audience.as_deref());
        Ok(Included {
            nsid,
            set,
            permissions,
        })
    };
    try_join_all(includes_in(scope).into_iter().map(resolve)).await
}

/// What the sets grant, and then the other words. That is the reference's order.
pub async fn expand(call: &OAuthCall, scope: &str, need: Need) -> OAuthResult<String> {
    let sets = sets_in(call, scope, need).await?;
    let from_sets = Permissions::from_iter(sets.into_iter().flat_map(|set| set.permissions));
    let from_sets = from_sets.0.iter().map(Permission::to_string);
    let others = scope.split(' ').filter(|word| includes_in(word).is_empty());
    let words = Vec::from_iter(from_sets.chain(others.map(str::to_owned)));
    let spaces = Permissions::known_in(&words.join(" ")).spaces().count();
    require(
        INVALID,
        [(
            spaces <= MAX_SPACES,
            "scope has more than 32 space permissions",
        )],
    )?;
    let write_out = async |word: String| match word.parse() {
        Ok(Permission::Space(space)) if space.leaves_collections_to().is_some() => {
            Ok(with_collections(call, space, need).await?.to_string())
        }
        _ => Ok::<_, OAuthError>(word),
    };
    let expanded = try_join_all(words.into_iter().map(write_out))
        .await?
        .join(" ");
    let rule = "The scope is too long once its sets are expanded";
    require(INVALID, [(expanded.len() <= MAX_LEN, rule)])?;
    Ok(expanded)
}

pub async fn with_collections(
    call: &OAuthCall,
    space: SpacePermission,
    need: Need,
) -> OAuthResult<SpacePermission> {
    let Some(nsid) = space.leaves_collections_to() else {
        return Ok(space);
    };
    let Definition(definition) = Definition::find(call, nsid, Kind::SpaceType, need).await?;
    Ok(space.with_declared(&declared_collections(&definition).unwrap_or_default()))
}

/// Tells the operator what is being left out of `asked`, and of its sets.
pub async fn note_unknown(call: &OAuthCall, asked: &str) -> OAuthResult<()> {
    let unknowns = call.accounts.unknowns();
    for word in asked
        .split(' ')
        .filter(|word| word.parse::<Permission>().is_err())
    {
        unknowns.note(Unknown::Scope, word).await;
    }
    for Included { nsid, set, .. } in sets_in(call, asked, Need::ToAsk).await? {
        for resource in permission_sets::unknown_resources(&set) {
            unknowns
                .note(Unknown::Scope, &format!("{resource} (in {nsid})"))
                .await;
        }
    }
    Ok(())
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
