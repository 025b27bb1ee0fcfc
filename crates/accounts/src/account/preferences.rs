//! The `app.bsky` preferences of an account without a host. Bot libraries read them as they log in.
//! Also our own: the language, and mail about new logins.

use std::sync::Arc;

use pds_store as store;
use pds_types::Timestamp;
use serde_json::{Value, json};

use super::{language, login_notices};
use crate::foundation::context::Context;
use crate::{Account, Caller, Error, Result};

/// Holds the birth date, which only the main password may see or change.
const PERSONAL_DETAILS: &str = "app.bsky.actor.defs#personalDetailsPref";
/// Follows from the birth date, and is never stored.
const DECLARED_AGE: &str = "app.bsky.actor.defs#declaredAgePref";
/// OAuth apps ask for preferences as methods of this service.
const APP_VIEW: &str = "did:web:api.bsky.app#bsky_appview";

pub struct Preferences<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl Preferences<'_> {
    pub async fn get(&self, caller: &Caller) -> Result<Vec<Value>> {
        caller.require_rpc(APP_VIEW, Some("app.bsky.actor.getPreferences"))?;
        let mut items = stored(self.context, &caller.account).await?;
        let birth_date = items
            .iter()
            .find(|item| is_personal(item))
            .and_then(|details| details["birthDate"].as_str());
        if let Some(age) = birth_date.and_then(|date| age_at(self.context.now(), date)) {
            items.push(json!({
                "$type": DECLARED_AGE,
                "isOverAge13": age >= 13,
                "isOverAge16": age >= 16,
                "isOverAge18": age >= 18,
            }));
        }
        items.retain(|item| caller.has_main_password_session() || !is_personal(item));
        Ok(items)
    }

    /// For the owner's visit to a page.
    pub async fn note_language(&self, caller: &Caller) -> Result<()> {
        if !language::has_changed(&caller.origin, &caller.account) {
            return Ok(());
        }
        caller
            .transaction(self.context, |tx, mut account| {
                language::note(tx, &mut account)
            })
            .await
    }

    /// Turning them off takes a recent login, as an intruder would want to.
    pub async fn switch_login_notices(&self, caller: &Caller, on: bool) -> Result<()> {
        if !on {
            caller.require_recent_login(self.context.now())?;
        }
        caller
            .transaction(self.context, move |tx, mut account| {
                login_notices::switch(tx, &mut account, on)
            })
            .await
    }

    /// Replaces all that the caller can see.
    pub async fn put(&self, caller: &Caller, mut items: Vec<Value>) -> Result<()> {
        caller.require_rpc(APP_VIEW, Some("app.bsky.actor.putPreferences"))?;
        let is_for_bluesky = |item: &Value| {
            item["$type"]
                .as_str()
                .is_some_and(|kind| kind.starts_with("app.bsky."))
        };
        if !items.iter().all(is_for_bluesky) {
            return Err(Error::invalid_request(
                "Each of preferences must have a $type under app.bsky",
            ));
        }
        let sees_all = caller.has_main_password_session();
        if !sees_all && items.iter().any(is_personal) {
            return Err(Error::invalid_request(
                "Setting the birth date needs the main password",
            ));
        }
        items.retain(|item| item["$type"] != DECLARED_AGE);
        caller
            .transaction(self.context, move |tx, account| {
                if !sees_all {
                    let before = parse(store::preferences::get(tx.db, account.id)?)?;
                    items.extend(before.into_iter().filter(is_personal));
                }
                let items = Value::Array(items).to_string();
                Ok(store::preferences::put(tx.db, account.id, &items)?)
            })
            .await
    }
}

pub(super) async fn stored(context: &Context, account: &Account) -> Result<Vec<Value>> {
    let id = account.id;
    parse(
        context
            .store
            .read(move |db| store::preferences::get(db, id))
            .await?,
    )
}

fn parse(stored: Option<String>) -> Result<Vec<Value>> {
    serde_json::from_str(stored.as_deref().unwrap_or("[]")).map_err(Error::internal)
}

fn is_personal(item: &Value) -> bool {
    item["$type"] == PERSONAL_DETAILS
}

/// By the text of the dates, as a [`Timestamp`] cannot be before 1970.
fn age_at(now: Timestamp, birth_date: &str) -> Option<i64> {
    // 2001-02-03 is 20010203, and whole years are then whole ten thousands.
    let as_number = |date: &str| date.get(..10)?.replace('-', "").parse::<i64>().ok();
    Some((as_number(&now.to_string())? - as_number(birth_date)?) / 10_000)
}
