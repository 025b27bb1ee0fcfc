//! Sign-ups and failed logins over time, for the operator to see a wave by.

use std::sync::Arc;

use pds_store as store;
use pds_types::{HOUR, Timestamp};

use super::context::Context;
use crate::Result;

const HOURS_KEPT: i64 = 31 * 24;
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
                periods.push(Period {
                    start,
                    sign_ups: store::account_search::count_created(db, start, end)?,
                    failed_logins: store::failed_logins::sum(db, hour..hour + hours_each)?,
                });
            }
            Ok(periods)
        });
        Ok(periods.await?)
    }
}

pub(crate) async fn add_failed_logins(context: &Context, count: u32) -> Result<()> {
    let hour = hour_of(context.now());
    let add = move |tx: &mut store::Tx| {
        store::failed_logins::add(tx, hour, count.into())?;
        store::failed_logins::forget_before(tx, hour - HOURS_KEPT)
    };
    Ok(context.store.write(add).await?)
}

fn hour_of(time: Timestamp) -> i64 {
    time.millis() / HOUR_MILLIS
}

fn start_of(hour: i64) -> Timestamp {
    Timestamp::from_millis(hour * HOUR_MILLIS)
}
