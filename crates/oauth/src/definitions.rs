//! The published lexicons that a scope can lean on, and how old our copy of one may be.

use std::sync::Arc;
use std::time::Duration;

use pds_accounts::Error;
use pds_accounts::identity::lexicons::{SetCopy, declared_collections};
use pds_types::{DAY, MINUTE, Nsid, text};
use serde_json::Value;

use crate::endpoint::OAuthCall;
use crate::error::{OAuthError, OAuthResult};

/// After this its publisher is asked again.
const FRESH_FOR: Duration = MINUTE.saturating_mul(30);
/// How old a copy may be for a new grant, while its publisher does not answer.
const GRANTABLE_FOR: Duration = DAY.saturating_mul(90);
const MAX_LEN: usize = 64 * 1024;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    /// Anyone can ask for one, so that stores nothing.
    ToAsk,
    /// A user has allowed it. It is stored, and a copy of any age will do.
    Granted,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    PermissionSet,
    SpaceType,
}

impl Kind {
    fn of(definition: &Value) -> Option<Self> {
        if definition["type"] == "permission-set" && definition["permissions"].is_array() {
            Some(Self::PermissionSet)
        } else {
            declared_collections(definition).map(|_| Self::SpaceType)
        }
    }
}

/// The `main` one of a lexicon.
pub struct Definition(pub Value);

impl Definition {
    pub async fn find(call: &OAuthCall, nsid: &Nsid, kind: Kind, need: Need) -> OAuthResult<Self> {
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
        let definition = copy
            .filter(is_usable)
            .map(|copy| serde_json::from_str(&copy.definition));
        let definition = definition.transpose().map_err(Error::internal)?;
        let definition = definition.filter(|definition| Kind::of(definition) == Some(kind));
        definition.map(Self).ok_or_else(|| {
            let kind = match kind {
                Kind::PermissionSet => "permission set",
                Kind::SpaceType => "space type",
            };
            OAuthError::new(
                "invalid_scope",
                format!("The {kind} {nsid} could not be resolved"),
            )
        })
    }

    /// The `title` or `detail` that its author gave it, in that language if they did.
    pub fn wording(&self, field: &str, language: &str) -> Option<String> {
        let translations = self.0[format!("{field}:lang")].as_object();
        let translated = translations.into_iter().flatten().find_map(|(tag, words)| {
            let is_it = tag.split('-').next()?.eq_ignore_ascii_case(language);
            words.as_str().filter(|_| is_it)
        });
        let words = translated.or(self.0[field].as_str())?;
        let longest = if field == "title" { 100 } else { 500 };
        Some(text::printable(words, longest)).filter(|words| !words.trim().is_empty())
    }
}

/// From its publisher, or this node's memory of that.
async fn fetch(call: &OAuthCall, nsid: &Nsid) -> OAuthResult<Option<SetCopy>> {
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
    if Kind::of(main).is_none() || definition.len() > MAX_LEN {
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
