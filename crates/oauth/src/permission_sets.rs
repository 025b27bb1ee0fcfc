//! `include:` scopes: published sets of permissions, confined to their own namespace.

use std::sync::Arc;
use std::time::Duration;

use pds_accounts::Error;
use pds_accounts::identity::lexicons::SetCopy;
use pds_types::{DAY, MINUTE, Nsid, Permission, text};
use serde_json::Value;

use crate::endpoint::Call;
use crate::error::{OAuthError, OAuthResult};

/// After this its publisher is asked again.
const FRESH_FOR: Duration = MINUTE.saturating_mul(30);
/// How old a copy may be for a new grant, while its publisher does not answer.
const GRANTABLE_FOR: Duration = DAY.saturating_mul(90);
const MAX_LEN: usize = 64 * 1024;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    /// Anyone can ask for a set, so that stores nothing.
    ToAsk,
    /// A user has allowed it. It is stored, and a copy of any age will do.
    Granted,
}

pub struct PermissionSet(Value);

impl PermissionSet {
    pub async fn find(call: &Call, nsid: &Nsid, need: Need) -> OAuthResult<Self> {
        let now = call.accounts.now();
        let lexicons = call.accounts.lexicons();
        let stored = lexicons.copy_of(nsid).await?;
        let copy = match stored {
            Some(copy) if now.since(copy.checked_at) < FRESH_FOR => Some(copy),
            Some(stale) => {
                let checked = SetCopy {
                    checked_at: now,
                    ..stale
                };
                let copy = fetch(call, nsid).await?.unwrap_or(checked);
                lexicons.keep(copy.clone()).await?;
                Some(copy)
            }
            None => {
                let copy = fetch(call, nsid).await?;
                if let Some(copy) = copy.clone().filter(|_| need == Need::Granted) {
                    lexicons.keep(copy).await?;
                }
                copy
            }
        };
        let is_usable =
            |copy: &SetCopy| need == Need::Granted || now.since(copy.fetched_at) < GRANTABLE_FOR;
        let copy = copy.filter(is_usable).ok_or_else(|| {
            OAuthError::new(
                "invalid_scope",
                format!("The permission set {nsid} could not be resolved"),
            )
        })?;
        Ok(Self(
            serde_json::from_str(&copy.definition).map_err(Error::internal)?,
        ))
    }

    /// The `title` or `detail` that its author gave it, in that language if they did.
    pub fn wording(&self, field: &str, language: &str) -> Option<String> {
        let translations = self.0[format!("{field}:lang")].as_object();
        let translated = translations.into_iter().flatten().find_map(|(tag, words)| {
            let is_it = tag.split('-').next()?.eq_ignore_ascii_case(language);
            words.as_str().filter(|_| is_it)
        });
        let words = translated.or(self.0[field].as_str())?;
        Some(text::printable(
            words,
            if field == "title" { 100 } else { 500 },
        ))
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
        let declared = self.0["permissions"].as_array().into_iter().flatten();
        declared
            .filter_map(|declared| permission(declared, audience))
            .filter(stays_home)
            .collect()
    }
}

/// From its publisher, or this node's memory of that.
async fn fetch(call: &Call, nsid: &Nsid) -> OAuthResult<Option<SetCopy>> {
    let cache = call.cache::<SetCopy>()?;
    let now = call.accounts.now();
    if let Some(fresh) = cache.get(nsid.as_str(), FRESH_FOR, now) {
        return Ok(Some(Arc::unwrap_or_clone(fresh)));
    }
    let schema = call
        .accounts
        .lexicons()
        .resolve(nsid)
        .await
        .unwrap_or_default();
    let main = &schema["defs"]["main"];
    let definition = main.to_string();
    if main["type"] != "permission-set"
        || !main["permissions"].is_array()
        || definition.len() > MAX_LEN
    {
        return Ok(None);
    }
    let copy = SetCopy {
        nsid: nsid.to_string(),
        definition,
        checked_at: now,
        fetched_at: now,
    };
    cache.put(nsid.as_str(), copy.clone(), now);
    Ok(Some(copy))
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
        let set = PermissionSet(json!({ "permissions": declared }));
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
