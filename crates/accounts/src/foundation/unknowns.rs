//! What apps ask for that we do not know. It is how an operator learns that we are behind their PDS.
//!
//! Anyone can make such names up, so few are kept, and few are written in a day.

use std::collections::{BTreeMap, HashSet};
use std::time::Duration;

use parking_lot::Mutex;
use pds_store::{self as store, Db};
use pds_types::{DAY, Timestamp, text};

use super::context::Context;
use crate::{Error, Result};

const MOST_KEPT: usize = 30;
const MOST_IN_A_DAY: usize = 100;
const KEPT_FOR: Duration = DAY.saturating_mul(30);

#[derive(Clone, Copy)]
pub enum Unknown {
    /// One that may manage accounts, and so is not passed on.
    Method,
    /// It is left out of the grant.
    Scope,
}

impl Unknown {
    /// Its name among the database's facts.
    fn fact(self) -> &'static str {
        match self {
            Self::Method => "unknown_methods",
            Self::Scope => "unknown_scopes",
        }
    }

    /// Each with the last day on which it was asked for.
    fn load(self, db: &mut Db, now: Timestamp) -> store::Result<BTreeMap<String, Timestamp>> {
        let json = store::meta::get(db, self.fact())?.unwrap_or_default();
        let mut names: BTreeMap<_, _> = serde_json::from_str(&json).unwrap_or_default();
        names.retain(|_, seen_at| now.since(*seen_at) < KEPT_FOR);
        Ok(names)
    }
}

/// For each kind, when this node's day began and what it has noted since.
#[derive(Default)]
pub(crate) struct NotedToday([Mutex<(Timestamp, HashSet<String>)>; 2]);

impl NotedToday {
    fn admits(&self, kind: Unknown, name: &str, now: Timestamp) -> bool {
        let (since, names) = &mut *self.0[kind as usize].lock();
        if !(*since..*since + DAY).contains(&now) {
            *since = now;
            names.clear();
        }
        names.len() < MOST_IN_A_DAY && names.insert(name.to_owned())
    }
}

pub struct Unknowns<'a> {
    pub(crate) context: &'a Context,
    pub(crate) noted_today: &'a NotedToday,
}

impl Unknowns<'_> {
    /// Logs a name the first time. A failure is no concern of the caller's.
    pub async fn note(&self, kind: Unknown, name: &str) {
        let (name, now) = (text::printable(name, 100), self.context.now());
        if name.is_empty() || !self.noted_today.admits(kind, &name, now) {
            return;
        }
        let stored = name.clone();
        let is_new = self.context.store.write(move |db| {
            let mut names = kind.load(db, now)?;
            let is_new = names.insert(stored, now).is_none();
            let oldest = names.iter().min_by_key(|(_, seen_at)| **seen_at);
            if let Some(oldest) = oldest.filter(|_| names.len() > MOST_KEPT) {
                names.remove(&oldest.0.clone());
            }
            let json = serde_json::to_string(&names).map_err(Error::internal)?;
            store::meta::put(db, kind.fact(), &json)?;
            Ok::<_, Error>(is_new)
        });
        match (is_new.await, kind) {
            (Ok(false), _) => {}
            (Ok(true), Unknown::Method) => {
                tracing::warn!(%name, "an unknown method that may manage accounts was refused");
            }
            (Ok(true), Unknown::Scope) => {
                tracing::warn!(%name, "an unknown scope was left out of a grant");
            }
            (Err(error), _) => tracing::warn!(%error, "could not note an unknown name"),
        }
    }

    /// Those of the last 30 days.
    pub async fn list(&self, kind: Unknown) -> Result<Vec<String>> {
        let now = self.context.now();
        let names = self.context.store.read(move |db| kind.load(db, now));
        Ok(names.await?.into_keys().collect())
    }
}
