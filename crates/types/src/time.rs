use std::fmt;
use std::ops::{Add, Sub};
use std::str::FromStr;
use std::sync::{LazyLock, Mutex, PoisonError};
use std::time::{Duration, Instant};

use diesel::backend::Backend;
use diesel::deserialize::{self, FromSql};
use diesel::serialize::{self, Output, ToSql};
use diesel::sql_types::BigInt;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::Invalid;

pub const MINUTE: Duration = Duration::from_secs(60);
pub const HOUR: Duration = Duration::from_secs(60 * 60);
pub const DAY: Duration = Duration::from_secs(24 * 60 * 60);

/// Milliseconds since 1970: an integer in the database, RFC 3339 in UTC everywhere else.
#[derive(
    Debug,
    Clone,
    Copy,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    diesel::expression::AsExpression,
    diesel::deserialize::FromSqlRow,
)]
#[diesel(sql_type = BigInt)]
#[derive(Default)]
pub struct Timestamp(i64);

impl Timestamp {
    /// Later than any other.
    pub const NEVER: Self = Self(i64::MAX);

    pub const fn from_millis(millis: i64) -> Self {
        Self(millis)
    }

    pub const fn from_seconds(seconds: i64) -> Self {
        Self(seconds.saturating_mul(1000))
    }

    pub const fn millis(self) -> i64 {
        self.0
    }

    pub const fn seconds(self) -> i64 {
        self.0.div_euclid(1000)
    }

    /// Zero if `earlier` is in fact later.
    pub fn since(self, earlier: Self) -> Duration {
        Duration::from_millis(self.0.saturating_sub(earlier.0).try_into().unwrap_or(0))
    }

    /// For people: `2026-01-31 14:05 UTC`.
    pub fn to_minute(self) -> String {
        self.instant().strftime("%Y-%m-%d %H:%M UTC").to_string()
    }

    /// Reads what [`Self::to_minute`] writes.
    pub fn from_minute(text: &str) -> Option<Self> {
        text.replace(" UTC", ":00Z").replace(' ', "T").parse().ok()
    }

    /// As an operator types one: in full, as a date with or without its time in UTC, or as minutes,
    /// hours or days before `now`.
    pub fn typed(text: &str, now: Self) -> Result<Self, Invalid> {
        let text = crate::text::normalize_ascii(text);
        let ago = |(suffix, unit): (char, Duration)| {
            let count: u16 = text.strip_suffix(suffix)?.parse().ok()?;
            Some(now - unit * count.into())
        };
        let time = text
            .trim_end_matches(" utc")
            .replace(' ', "t")
            .to_uppercase();
        let completed = |rest| format!("{time}{rest}").parse().ok();
        let relative = [('m', MINUTE), ('h', HOUR), ('d', DAY)]
            .into_iter()
            .find_map(ago);
        relative
            .or_else(|| ["", "Z", "T00:00Z"].into_iter().find_map(completed))
            .ok_or(Invalid(
                "must be a time such as 2030-01-31, 2030-01-31T12:00 or 3h",
            ))
    }

    fn instant(self) -> jiff::Timestamp {
        jiff::Timestamp::from_millisecond(self.0).unwrap_or(jiff::Timestamp::MAX)
    }
}

fn millis_of(duration: Duration) -> i64 {
    duration.as_millis().try_into().unwrap_or(i64::MAX)
}

impl Add<Duration> for Timestamp {
    type Output = Self;

    fn add(self, duration: Duration) -> Self {
        Self(self.0.saturating_add(millis_of(duration)))
    }
}

impl Sub<Duration> for Timestamp {
    type Output = Self;

    fn sub(self, duration: Duration) -> Self {
        Self(self.0.saturating_sub(millis_of(duration)))
    }
}

impl fmt::Display for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.3}", self.instant())
    }
}

impl FromStr for Timestamp {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        // atproto allows a fraction of any length, but the parser takes only nine digits.
        let text = match text.split_once('.') {
            Some((seconds, rest)) => {
                let (fraction, zone) =
                    rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
                format!("{seconds}.{fraction:.9}{zone}")
            }
            None => text.to_owned(),
        };
        // Years before zero parse, but are not RFC 3339, and clients refuse them when they come
        // back.
        let instant = text
            .parse::<jiff::Timestamp>()
            .ok()
            .filter(|instant| instant.as_second() >= 0);
        instant
            .map(|instant| Self(instant.as_millisecond()))
            .ok_or(Invalid(
                "must be a date and time since 1970 with a zone, such as 2030-01-31T12:00:00Z",
            ))
    }
}

impl Serialize for Timestamp {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Timestamp {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?
            .parse()
            .map_err(serde::de::Error::custom)
    }
}

impl<DB: Backend> ToSql<BigInt, DB> for Timestamp
where
    i64: ToSql<BigInt, DB>,
{
    fn to_sql<'b>(&'b self, out: &mut Output<'b, '_, DB>) -> serialize::Result {
        self.0.to_sql(out)
    }
}

impl<DB: Backend> FromSql<BigInt, DB> for Timestamp
where
    i64: FromSql<BigInt, DB>,
{
    fn from_sql(value: DB::RawValue<'_>) -> deserialize::Result<Self> {
        i64::from_sql(value).map(Self)
    }
}

/// The source of the time for everything that expires.
pub trait Clock: Send + Sync {
    fn now(&self) -> Timestamp;

    /// The time, and beside it a stopwatch that setting the clock does not move.
    fn now_with_stopwatch(&self) -> (Timestamp, Duration);
}

pub struct SystemClock;

impl Clock for SystemClock {
    fn now(&self) -> Timestamp {
        Timestamp(jiff::Timestamp::now().as_millisecond())
    }

    fn now_with_stopwatch(&self) -> (Timestamp, Duration) {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        (self.now(), START.elapsed())
    }
}

/// A clock that moves only when told to, so that tests of expiry never sleep.
pub struct ManualClock(Mutex<(Timestamp, Duration)>);

impl ManualClock {
    pub fn starting_at(now: Timestamp) -> Self {
        Self(Mutex::new((now, Duration::ZERO)))
    }

    /// Time passes.
    pub fn advance(&self, by: Duration) {
        let mut reading = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        *reading = (reading.0 + by, reading.1 + by);
    }

    /// No time passes.
    pub fn set(&self, now: Timestamp) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).0 = now;
    }
}

impl Clock for ManualClock {
    fn now(&self) -> Timestamp {
        self.now_with_stopwatch().0
    }

    fn now_with_stopwatch(&self) -> (Timestamp, Duration) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
