//! Sign-ups and failed logins over time, for the operator to see a wave by.

use std::sync::Arc;
use std::time::Duration;

use pds_store as store;
use pds_types::{DAY, HOUR, Timestamp};

use super::context::Context;
use crate::Result;

const KEPT_FOR: Duration = DAY.saturating_mul(32);
const HOUR_MILLIS: i64 = HOUR.as_millis() as i64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Span {
    /// By the hour.
    TwoDays,
    /// By the day, in UTC.
    Month,
}

pub struct Period {
    pub start: Timestamp,
    pub sign_ups: i64,
    /// Wrong passwords, codes and passkeys, also for names that no account has.
    pub failed_logins: i64,
}

pub struct Tallies<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl Tallies<'_> {
    /// Oldest first. The last is still under way.
    pub async fn over(&self, span: Span) -> Result<Vec<Period>> {
        let (count, hours_each) = match span {
            Span::TwoDays => (48, 1),
            Span::Month => (30, 24),
        };
        let now = self.context.now();
        let first_hour = (hour_of(now) / hours_each - (count - 1)) * hours_each;
        let periods = self.context.store.read_many(move |db| {
            let mut periods = Vec::new();
            for hour in (0..count).map(|index| first_hour + index * hours_each) {
                let (start, end) = (start_of(hour), start_of(hour + hours_each));
                let hours = (key(hour), key(hour + hours_each - 1));
                periods.push(Period {
                    start,
                    sign_ups: store::account_search::count_created(db, start, end)?,
                    failed_logins: store::counters::sum_between(db, &hours.0, &hours.1)?,
                });
            }
            Ok(periods)
        });
        Ok(periods.await?)
    }
}

pub(crate) async fn add_failed_logins(context: &Context, count: u32) -> Result<()> {
    let now = context.now();
    let add = move |tx: &mut store::Tx| {
        store::counters::add(tx, &key(hour_of(now)), count, now, now + KEPT_FOR)
    };
    context.store.write(add).await?;
    Ok(())
}

fn hour_of(time: Timestamp) -> i64 {
    time.millis() / HOUR_MILLIS
}

fn start_of(hour: i64) -> Timestamp {
    Timestamp::from_millis(hour * HOUR_MILLIS)
}

fn key(hour: i64) -> String {
    format!("failed logins {hour:08}")
}
