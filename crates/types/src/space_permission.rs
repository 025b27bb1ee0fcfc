//! The `space:` scope: access to private data.

use std::fmt;

use crate::scope_syntax::{self, Parameters, RecordAction, is_nsid_or_any};
use crate::{Did, Nsid, text_enum};

text_enum! {
    SpaceAction {
        /// The user's own records in a space.
        ReadSelf = "read_self",
        /// The whole space.
        Read = "read",
        Create = "create",
        Update = "update",
        Delete = "delete",
    }
}

const USUAL_ACTIONS: [SpaceAction; 4] = [
    SpaceAction::Read,
    SpaceAction::Create,
    SpaceAction::Update,
    SpaceAction::Delete,
];

/// Versions of the PDS differ in what they call the authority, and skip a scope with the other name.
const AUTHORITY_NAMES: [&str; 2] = ["authority", "spaceDid"];

/// Whose spaces.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Authority {
    /// Whoever grants it.
    User,
    Any,
    Did(Did),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SpacePermission {
    /// `None` for any.
    pub space_type: Option<Nsid>,
    pub authority: Authority,
    /// Names one space. `None` for all.
    pub key: Option<String>,
    /// They limit writes only. `*` stands for any, and an empty list for those that the type declares.
    pub collections: Vec<String>,
    pub actions: Vec<SpaceAction>,
    /// What it may do to the spaces themselves.
    pub manage: Vec<RecordAction>,
}

impl SpacePermission {
    pub(crate) fn take_from(rest: &mut Parameters) -> Option<Self> {
        let space_type = match rest.at_most_one("spaceType")??.as_str() {
            "*" => None,
            nsid => Some(nsid.parse().ok()?),
        };
        let authority = match &AUTHORITY_NAMES.map(|name| rest.all(name)).concat()[..] {
            [] => Authority::User,
            [only] if only == "self" => Authority::User,
            [only] if only == "*" => Authority::Any,
            [only] => Authority::Did(only.parse().ok()?),
            _ => return None,
        };
        let key = rest.at_most_one("skey")?.filter(|key| key != "*");
        let collections = rest.all("collection");
        let mut actions = rest.among("action", SpaceAction::ALL)?;
        if actions.is_empty() {
            actions = USUAL_ACTIONS.into();
        } else if actions.contains(&SpaceAction::Read) {
            actions.retain(|action| *action != SpaceAction::ReadSelf);
        }
        let is_valid = key.as_deref().is_none_or(is_record_key)
            && collections.iter().all(|name| is_nsid_or_any(name));
        is_valid.then_some(Self {
            space_type,
            authority,
            key,
            collections,
            actions,
            manage: rest.among("manage", RecordAction::ALL)?,
        })
    }

    /// The type whose lexicon must say what the collections are, if none is named.
    pub fn leaves_collections_to(&self) -> Option<&Nsid> {
        self.space_type
            .as_ref()
            .filter(|_| self.collections.is_empty())
    }

    /// A host looks nothing up, so they are written out. Named ones are never widened.
    pub fn with_declared(mut self, declared: &[Nsid]) -> Self {
        if self.leaves_collections_to().is_some() {
            self.collections = declared.iter().map(Nsid::to_string).collect();
            self.collections.sort();
            self.collections.dedup();
        }
        self
    }

    pub fn reaches_every_space(&self) -> bool {
        self.space_type.is_none() && self.authority == Authority::Any
    }

    /// To a host, `self` matches nothing.
    pub fn granted_by(mut self, user: &Did) -> Self {
        if self.authority == Authority::User {
            self.authority = Authority::Did(user.clone());
        }
        self
    }

    /// Once for each name of the authority.
    pub(crate) fn for_a_host(&self) -> String {
        AUTHORITY_NAMES.map(|name| self.spell(name)).join(" ")
    }

    fn spell(&self, authority_name: &'static str) -> String {
        let authority = match &self.authority {
            Authority::User => None,
            Authority::Any => Some("*"),
            Authority::Did(did) => Some(did.as_str()),
        };
        let actions = self
            .actions
            .iter()
            .filter(|_| self.actions != USUAL_ACTIONS);
        let mut more = Vec::from_iter(authority.map(|value| (authority_name, value)));
        more.extend(self.key.as_deref().map(|key| ("skey", key)));
        more.extend(
            self.collections
                .iter()
                .map(|name| ("collection", name.as_str())),
        );
        more.extend(actions.map(|action| ("action", action.as_str())));
        more.extend(self.manage.iter().map(|action| ("manage", action.as_str())));
        let space_type = self.space_type.as_ref().map_or("*", Nsid::as_str);
        scope_syntax::spell("space", "spaceType", &[space_type], more)
    }
}

impl fmt::Display for SpacePermission {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spell(AUTHORITY_NAMES[0]))
    }
}

fn is_record_key(text: &str) -> bool {
    (1..=512).contains(&text.len())
        && ![".", ".."].contains(&text)
        && text
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b"._:~-".contains(&byte))
}
