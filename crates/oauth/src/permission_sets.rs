//! `include:` scopes: published sets of permissions, confined to their own namespace.

use std::sync::Arc;

use pds_types::{DAY, HOUR, Nsid, Permission, text};
use serde_json::Value;

use crate::endpoint::Call;
use crate::error::{OAuthError, OAuthResult};

pub struct PermissionSet {
    pub title: String,
    declared: Vec<Value>,
}

impl PermissionSet {
    /// Fetched again after an hour. If that fails, the old copy serves for up to 90 days.
    pub async fn find(call: &Call, nsid: &Nsid) -> OAuthResult<Arc<Self>> {
        let cache = call.cache::<Self>()?;
        let now = call.accounts.now();
        if let Some(fresh) = cache.get(nsid.as_str(), HOUR, now) {
            return Ok(fresh);
        }
        let fetched = call
            .accounts
            .lexicons()
            .resolve(nsid)
            .await
            .and_then(|schema| Self::of_schema(&schema));
        let found = fetched
            .map(|set| cache.put(nsid.as_str(), set, now))
            .or_else(|| cache.get(nsid.as_str(), 90 * DAY, now));
        found.ok_or_else(|| {
            OAuthError::new(
                "invalid_scope",
                format!("The permission set {nsid} could not be resolved"),
            )
        })
    }

    fn of_schema(schema: &Value) -> Option<Self> {
        let main = Some(&schema["defs"]["main"]).filter(|main| main["type"] == "permission-set")?;
        Some(Self {
            title: text::printable(main["title"].as_str().unwrap_or_default(), 100),
            declared: main["permissions"].as_array()?.clone(),
        })
    }

    /// What the set grants. A declaration that oversteps, or is not wholly understood, grants
    /// nothing.
    pub fn expand(&self, nsid: &Nsid, audience: Option<&str>) -> Vec<Permission> {
        let group = nsid.as_str().trim_end_matches(|c| c != '.');
        let stays_home = |permission: &Permission| match permission {
            Permission::Repo {
                collections: names, ..
            }
            | Permission::Rpc { methods: names, .. } => {
                names.iter().all(|name| name.starts_with(group))
            }
            _ => false,
        };
        self.declared
            .iter()
            .filter_map(|declared| permission(declared, audience))
            .filter(stays_home)
            .collect()
    }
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
            // An empty list of actions must not turn into the default, which is all of them.
            ("collection" | "action" | "lxm", Value::Array(items)) if !items.is_empty() => {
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
            { "resource": "blob", "accept": ["*/*"] },
            { "resource": "identity", "attr": "*" },
        ]);
        declared
            .as_array_mut()
            .unwrap()
            .iter_mut()
            .for_each(|permission| permission["type"] = "permission".into());
        let set = PermissionSet::of_schema(
            &json!({ "defs": { "main": { "type": "permission-set", "permissions": declared } } }),
        )
        .unwrap();
        let expanded = |audience| {
            Permissions(set.expand(&"app.example.feed.auth".parse().unwrap(), audience)).to_string()
        };
        let records = "repo?collection=app.example.feed.deep.like&collection=app.example.feed.post&action=create";
        let report = "rpc:app.example.feed.report?aud=*";
        assert_eq!(expanded(None), format!("{records} {report}"));
        assert_eq!(
            expanded(Some("did:web:x.com#y")),
            format!("{records} rpc:app.example.feed.get?aud=did:web:x.com%23y {report}")
        );
    }
}
