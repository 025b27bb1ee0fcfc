//! `include:` scopes: published sets of permissions, confined to their own namespace.

use pds_types::{Nsid, Permission};
use serde_json::Value;

use crate::definitions::Definition;

/// What the set grants. A declaration that oversteps, or is not wholly understood, grants nothing.
pub fn expand(set: &Definition, nsid: &Nsid, audience: Option<&str>) -> Vec<Permission> {
    let group = nsid.as_str().trim_end_matches(|c| c != '.');
    let stays_home = |permission: &Permission| match permission {
        Permission::Repo {
            collections: names, ..
        }
        | Permission::Rpc { methods: names, .. } => {
            names.iter().all(|name| name.starts_with(group))
        }
        Permission::Space(space) => space
            .space_type
            .iter()
            .any(|name| name.as_str().starts_with(group)),
        _ => false,
    };
    declarations(set)
        .filter_map(|declared| permission(declared, audience))
        .filter(stays_home)
        .collect()
}

/// The resources that it declares and that we have never heard of.
pub fn unknown_resources(set: &Definition) -> impl Iterator<Item = &str> {
    const KNOWN: [&str; 6] = ["repo", "rpc", "space", "blob", "account", "identity"];
    let resources = declarations(set).filter_map(|declared| declared["resource"].as_str());
    resources.filter(|resource| !KNOWN.contains(resource))
}

fn declarations(set: &Definition) -> impl Iterator<Item = &Value> {
    set.0["permissions"].as_array().into_iter().flatten()
}

fn permission(declared: &Value, inherited_audience: Option<&str>) -> Option<Permission> {
    let mut parameters = Vec::new();
    for (name, value) in declared
        .as_object()
        .filter(|_| declared["type"] == "permission")?
    {
        match (name.as_str(), value) {
            ("type" | "resource", _) | ("inheritAud", Value::Bool(false)) => {}
            ("inheritAud", Value::Bool(true)) if declared.get("aud").is_none() => {
                parameters.push(("aud".to_owned(), inherited_audience?.to_owned()))
            }
            ("aud", any) if any == "*" => parameters.push((name.clone(), "*".to_owned())),
            ("spaceType" | "authority" | "spaceDid" | "skey", Value::String(text)) => {
                parameters.push((name.clone(), text.clone()))
            }
            // An empty list of actions must not turn into the default, which is all of them.
            ("collection" | "action" | "manage" | "lxm", Value::Array(items))
                if !items.is_empty() =>
            {
                for item in items {
                    parameters.push((name.clone(), item.as_str()?.to_owned()));
                }
            }
            _ => return None,
        }
    }
    Permission::from_parts(declared["resource"].as_str()?, parameters)
}

#[cfg(test)]
mod tests {
    use pds_types::Permissions;
    use serde_json::json;

    use super::*;

    #[test]
    fn a_set_grants_only_what_is_understood_and_in_its_own_namespace() {
        let mut declared = json!([
            { "resource": "repo", "collection": ["app.example.feed.post", "app.example.feed.deep.like"], "action": ["create"] },
            { "resource": "rpc", "lxm": ["app.example.feed.get"], "inheritAud": true },
            { "resource": "rpc", "lxm": ["app.example.feed.report"], "aud": "*" },
            { "resource": "repo", "collection": ["app.example.feed.post", "app.example.actor.profile"] },
            { "resource": "repo", "collection": ["app.example.feedback.post"] },
            { "resource": "repo", "collection": ["*"] },
            { "resource": "repo", "collection": ["app.example.feed.post"], "action": [] },
            { "resource": "repo", "collection": ["app.example.feed.post"], "onlyOn": "Sundays" },
            { "resource": "rpc", "lxm": ["app.example.feed.get"], "aud": "did:web:other.com#x" },
            { "resource": "rpc", "lxm": ["app.example.feed.get"], "aud": "*", "inheritAud": true },
            { "resource": "space", "spaceType": "app.example.feed.circle", "authority": "*", "collection": ["org.other.post"], "manage": ["create"] },
            { "resource": "space", "spaceType": "app.example.diary" },
            { "resource": "space", "spaceType": "*" },
            { "resource": "space", "spaceType": "app.example.feed.circle", "collection": [] },
            { "resource": "blob", "accept": ["*/*"] },
            { "resource": "identity", "attr": "*" },
        ]);
        declared
            .as_array_mut()
            .unwrap()
            .iter_mut()
            .for_each(|permission| permission["type"] = "permission".into());
        let set = Definition(json!({ "permissions": declared }));
        let expanded = |audience| {
            Permissions(expand(
                &set,
                &"app.example.feed.auth".parse().unwrap(),
                audience,
            ))
            .to_string()
        };
        let records = "repo?collection=app.example.feed.deep.like&collection=app.example.feed.post&action=create";
        let rest = "rpc:app.example.feed.report?aud=* \
                    space:app.example.feed.circle?authority=*&collection=org.other.post&manage=create";
        assert_eq!(expanded(None), format!("{records} {rest}"));
        assert_eq!(
            expanded(Some("did:web:x.com#y")),
            format!("{records} rpc:app.example.feed.get?aud=did:web:x.com%23y {rest}")
        );
    }
}
