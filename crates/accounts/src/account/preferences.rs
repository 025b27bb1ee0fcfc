//! The `app.bsky` preferences of an account without a host, and the birth date of any. Bot libraries
//! read them as they log in. Also our own: the language, and mail about new logins.

use std::sync::Arc;

use pds_identity::CallInput;
use pds_store as store;
use pds_store::hosts::Host;
use pds_types::{BirthDate, Did, Scope};
use serde_json::{Value, json};

use super::email::{language, login_notices};
use crate::foundation::context::Context;
use crate::hosts::calls;
use crate::hosts::payer::Payer;
use crate::{Account, Caller, Error, Result};

pub const GET_PREFERENCES: &str = "app.bsky.actor.getPreferences";
pub const PUT_PREFERENCES: &str = "app.bsky.actor.putPreferences";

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
        caller.require_rpc(APP_VIEW, Some(GET_PREFERENCES))?;
        let mut items = stored(self.context, &caller.account).await?;
        if let Some(born) = birth_date_in(&items) {
            let age = born.age_at(self.context.now());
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

    pub async fn birth_date(&self, caller: &Caller) -> Result<Option<BirthDate>> {
        caller.require(Scope::Access)?;
        Ok(birth_date_in(&self.wherever_kept(caller).await?))
    }

    /// For the pages. An app can set it only with the main password, which an account may lack.
    pub async fn set_birth_date(&self, caller: &Caller, born: BirthDate) -> Result<()> {
        caller.require(Scope::Access)?;
        let mut items = self.wherever_kept(caller).await?;
        let details = items.extract_if(.., |item| is_personal(item)).last();
        let mut details = details.unwrap_or_else(|| json!({ "$type": PERSONAL_DETAILS }));
        details["birthDate"] = format!("{born}T00:00:00.000Z").into();
        items.push(details);
        let Some(host) = calls::host_of(self.context, &caller.account).await? else {
            return self.put(caller, items).await;
        };
        let payer = Payer::Caller(&caller.requester);
        put_at_host(self.context, &host, caller.did(), payer, items).await
    }

    async fn wherever_kept(&self, caller: &Caller) -> Result<Vec<Value>> {
        let Some(host) = calls::host_of(self.context, &caller.account).await? else {
            return stored(self.context, &caller.account).await;
        };
        let payer = Payer::Caller(&caller.requester);
        let input = CallInput::Query(&[]);
        let asked = calls::as_owner(
            self.context,
            &host,
            caller.did(),
            payer,
            GET_PREFERENCES,
            input,
        );
        // Taken for none, they would then be overwritten.
        match asked.await?.get_mut("preferences").map(Value::take) {
            Some(Value::Array(items)) => Ok(items),
            _ => Err(calls::unreadable(&host, "preferences")),
        }
    }

    /// For the owner's visit to a page.
    pub async fn note_language(&self, caller: &Caller) -> Result<()> {
        if !language::has_changed(&caller.requester, &caller.account) {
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
        caller.require_rpc(APP_VIEW, Some(PUT_PREFERENCES))?;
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
            // The Bluesky app matches on this.
            return Err(Error::invalid_request(format!(
                "Do not have authorization to set preferences: {PERSONAL_DETAILS}"
            )));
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

pub(super) async fn put_at_host(
    context: &Context,
    host: &Host,
    did: &Did,
    payer: Payer<'_>,
    mut items: Vec<Value>,
) -> Result<()> {
    items.retain(|item| item["$type"] != DECLARED_AGE);
    let input = CallInput::Procedure(json!({ "preferences": items }));
    calls::as_owner(context, host, did, payer, PUT_PREFERENCES, input)
        .await
        .map(drop)
}

fn parse(stored: Option<String>) -> Result<Vec<Value>> {
    serde_json::from_str(stored.as_deref().unwrap_or("[]")).map_err(Error::internal)
}

fn is_personal(item: &Value) -> bool {
    item["$type"] == PERSONAL_DETAILS
}

fn birth_date_in(items: &[Value]) -> Option<BirthDate> {
    let details = items.iter().find(|item| is_personal(item))?;
    details["birthDate"].as_str()?.get(..10)?.parse().ok()
}
