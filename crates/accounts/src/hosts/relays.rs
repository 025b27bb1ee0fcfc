//! How the relays see us. A relay takes only so many accounts from a host, and drops the posts of
//! those that come after. It tells nobody, and does not say what its limit is.

use std::sync::Arc;
use std::time::Duration;

use futures_util::future::try_join_all;
use pds_i18n::message;
use pds_identity::{Relay, UpstreamError};
use pds_store as store;
use pds_store::account_search::{AccountFilter, AccountOrder};
use pds_types::{AccountStatus, DAY, Did, HOUR, paths};

use crate::foundation::context::Context;
use crate::foundation::operator_mail::{self, Alert};
use crate::foundation::single_use;
use crate::{Account, RequestContext, Result};

const LOOK_EVERY: Duration = HOUR.saturating_mul(6);
const ALERT_EVERY: Duration = DAY.saturating_mul(7);
const ASKED_AT_ONCE: usize = 10;
/// Of the newest accounts. Older ones are asked about for as long as some are throttled.
const ALWAYS_ASKED: usize = 200;
const MOST_ASKED: i64 = 1000;

pub struct Sighting {
    pub relay: String,
    pub hostname: String,
    /// `None` if the relay does not know the host.
    pub view: Result<Option<RelayView>, UpstreamError>,
}

pub struct RelayView {
    pub status: Option<String>,
    /// By our own count, if it gives none.
    pub accounts: i64,
    /// Not if there are more than the limit and none is throttled, as the limit has then been raised.
    pub is_near_limit: bool,
    /// Newest first.
    pub throttled: Vec<Account>,
}

pub struct Relays<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl Relays<'_> {
    /// Asks each relay about each host. Without a host, it asks about us.
    pub async fn survey(&self) -> Result<Vec<Sighting>> {
        let Context { config, store, .. } = self.context.as_ref();
        let hosts = store.read(store::hosts::all).await?.into_iter();
        let mut places = Vec::from_iter(hosts.map(|host| (host.url, Some(host.did))));
        if places.is_empty() {
            places.push((config.public_url.clone(), None));
        }
        let mut sightings = Vec::new();
        for (url, host) in places.iter().filter(|_| !config.relays.is_empty()) {
            let hostname = url.split_once("://").map_or(&**url, |(_, name)| name);
            let (count, newest) = self.active_on(host.clone()).await?;
            for relay in &config.relays {
                sightings.push(Sighting {
                    relay: relay.url.clone(),
                    hostname: hostname.to_owned(),
                    view: self.ask(relay, hostname, count, &newest).await,
                });
            }
        }
        Ok(sightings)
    }

    /// How many there are, and the newest.
    async fn active_on(&self, host: Option<Did>) -> Result<(i64, Vec<Account>)> {
        let filter = AccountFilter {
            statuses: vec![AccountStatus::Active],
            host,
            ..AccountFilter::default()
        };
        let found = self.context.store.read_many(move |db| {
            let newest =
                store::account_search::page(db, &filter, AccountOrder::Newest, 0, MOST_ASKED)?;
            Ok((store::account_search::count(db, &filter)?, newest))
        });
        Ok(found.await?)
    }

    async fn ask(
        &self,
        relay: &Relay,
        hostname: &str,
        own_count: i64,
        newest: &[Account],
    ) -> Result<Option<RelayView>, UpstreamError> {
        let Some(host) = relay.host(hostname).await? else {
            return Ok(None);
        };
        let limit = self.context.config.relay_account_limit;
        let accounts = host.accounts.unwrap_or(own_count);
        let mut throttled = Vec::new();
        for (index, group) in newest.chunks(ASKED_AT_ONCE).enumerate() {
            let answers = try_join_all(group.iter().map(|it| relay.throttles(&it.did))).await?;
            let before = throttled.len();
            let hit = group
                .iter()
                .zip(answers)
                .filter(|(_, is_throttled)| *is_throttled);
            throttled.extend(hit.map(|(account, _)| account.clone()));
            if throttled.len() == before && (index + 1) * ASKED_AT_ONCE >= ALWAYS_ASKED {
                break;
            }
        }
        Ok(Some(RelayView {
            status: host.status,
            is_near_limit: (limit * 4 / 5..=limit).contains(&accounts),
            accounts,
            throttled,
        }))
    }

    /// Mails the operators of trouble, if it is time to look. There is never more to do at once.
    pub(crate) async fn watch(&self) -> Result<bool> {
        let (context, next) = (self.context, self.context.now() + LOOK_EVERY);
        if context.config.relays.is_empty()
            || single_use::was_used(context, "survey", "relays").await?
            || !single_use::spend(context, "survey", "relays", next).await?
        {
            return Ok(false);
        }
        for Sighting {
            relay,
            hostname,
            view,
        } in self.survey().await?
        {
            let (trouble, text) = match view {
                Ok(Some(view)) if !view.throttled.is_empty() => (
                    "throttled",
                    message!(
                        "mail-relay-throttled",
                        relay = &relay,
                        count = view.throttled.len()
                    ),
                ),
                Ok(Some(view)) if view.is_near_limit => {
                    let limit = context.config.relay_account_limit;
                    (
                        "near",
                        message!(
                            "mail-relay-near",
                            relay = &relay,
                            count = view.accounts,
                            most = limit
                        ),
                    )
                }
                _ => continue,
            };
            let subject = format!("{relay} {hostname} {trouble}");
            let send = context.transaction(&RequestContext::SYSTEM, move |tx| {
                let alert = Alert {
                    subject: &subject,
                    at_most_every: ALERT_EVERY,
                    title: message!("mail-relay-title"),
                    text,
                    page: paths::ADMIN,
                };
                operator_mail::send(tx, alert)
            });
            send.await?;
        }
        Ok(false)
    }
}
