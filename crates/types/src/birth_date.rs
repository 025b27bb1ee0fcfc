use std::fmt;
use std::str::FromStr;

use jiff::civil::Date;

use crate::{Invalid, Timestamp};

/// A day of the calendar, as in `1960-12-31`. A [`Timestamp`] cannot be before 1970.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct BirthDate(Date);

impl BirthDate {
    /// In whole years, by UTC. Below 0 for a day that is still to come.
    pub fn age_at(self, now: Timestamp) -> i16 {
        let now = jiff::Timestamp::from_millisecond(now.millis()).unwrap_or(jiff::Timestamp::MAX);
        let today = jiff::tz::Offset::UTC.to_datetime(now).date();
        let is_before_birthday = (today.month(), today.day()) < (self.0.month(), self.0.day());
        today.year() - self.0.year() - i16::from(is_before_birthday)
    }
}

impl FromStr for BirthDate {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let date = text
            .parse()
            .map_err(|_| Invalid("must be a date, such as 1990-12-31"))?;
        Ok(Self(date))
    }
}

impl fmt::Display for BirthDate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
