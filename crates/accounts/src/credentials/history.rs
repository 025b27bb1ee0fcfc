//! An account's recent past: one restore point for each change that can still be undone.
//!
//! Its addresses rank in the order in which it had them. An intruder's comes after the owner's, so
//! an earlier address can cancel the links of a later one, and never the other way round.

use pds_store::accounts::AccountId;
use pds_store::undo_links::{RestorePoint, UndoLink};
use pds_store::{self as store, Db};
use pds_types::{Email, Timestamp};

pub(crate) struct History {
    /// Oldest first, with the expired ones that a live one can go back to.
    links: Vec<UndoLink>,
    now: Timestamp,
}

impl History {
    pub fn of(db: &mut Db, account: AccountId, now: Timestamp) -> store::Result<Self> {
        let links = store::undo_links::kept(db, account, now)?;
        Ok(Self { links, now })
    }

    pub fn oldest_point(&self) -> Option<&RestorePoint> {
        self.links.first().map(|link| &link.point)
    }

    pub fn first_address(&self) -> Option<&Email> {
        self.links.first().map(|link| &link.email)
    }

    pub fn oldest_to(&self, email: &Email) -> Option<&UndoLink> {
        self.links.iter().find(|link| link.email == *email)
    }

    /// The links that still work, newest first.
    pub fn live(&self) -> impl Iterator<Item = &UndoLink> {
        let links = self.links.iter().rev();
        links.filter(|link| self.now < link.expires_at)
    }

    /// The addresses that the account first had after `email`.
    pub fn addresses_after(&self, email: &Email) -> Vec<&Email> {
        let mut ranked = Vec::new();
        for link in &self.links {
            if !ranked.contains(&&link.email) {
                ranked.push(&link.email);
            }
        }
        let from_it = ranked.into_iter().skip_while(|address| *address != email);
        from_it.skip(1).collect()
    }

    pub fn was_always_passwordless(&self) -> bool {
        self.links.iter().all(|link| link.point.passwordless)
    }

    /// The first recovery codes that are known of this authenticator, if they have been replaced.
    pub fn replaced_codes(&self, authenticator_id: &str, current: &[String]) -> Option<Vec<&str>> {
        let mut points = self.links.iter().map(|link| &link.point);
        let first =
            points.find(|point| point.authenticator_id.as_deref() == Some(authenticator_id))?;
        let codes: Vec<_> = first.recovery_codes.split_whitespace().collect();
        let are_current = codes.len() == current.len()
            && current.iter().all(|code| codes.contains(&code.as_str()));
        (!are_current).then_some(codes)
    }

    /// The stored forms of the unused recovery codes at each point.
    pub fn recovery_codes(&self) -> impl Iterator<Item = &str> {
        let sets = self.links.iter().map(|link| &link.point.recovery_codes);
        sets.flat_map(|set| set.split_whitespace())
    }
}
