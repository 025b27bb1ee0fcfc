use jiff::tz::TimeZone;
use pds_types::Timestamp;

use crate::message;
use crate::message::{Message, Time};

/// In UTC, which it says: we do not know the reader's zone.
pub fn date(at: Timestamp) -> Message {
    let Ok(instant) = jiff::Timestamp::from_millisecond(at.millis()) else {
        return Message::literal(at);
    };
    let time = TimeZone::UTC.to_datetime(instant);
    let text = message!(
        "date",
        day = i64::from(time.day()),
        month = Message::Month(time.month().unsigned_abs().into()),
        year = i64::from(time.year()),
        time = &time.strftime("%H:%M"),
    );
    Message::Time(Box::new(Time {
        at,
        text,
        is_relative: false,
    }))
}

/// "3 hours ago" within the last week.
pub fn recent_or_date(at: Timestamp, now: Timestamp) -> Message {
    let text = match (now.seconds() - at.seconds()).div_euclid(60) {
        0 => message!("just-now"),
        minutes @ 1..60 => message!("minutes-ago", count = minutes),
        minutes @ 60..1440 => message!("hours-ago", count = minutes / 60),
        minutes @ 1440..10080 => message!("days-ago", count = minutes / 1440),
        _ => return date(at),
    };
    Message::Time(Box::new(Time {
        at,
        text,
        is_relative: true,
    }))
}

#[cfg(test)]
mod tests {
    use pds_types::{DAY, HOUR, MINUTE};

    use super::*;
    use crate::Language;

    #[test]
    fn times_are_said_as_each_language_says_them() {
        let time: Timestamp = "2030-03-01T09:05:00Z".parse().unwrap();
        let say = |code, later| {
            Language::named(code)
                .unwrap()
                .translate(&recent_or_date(time, time + later))
        };
        assert_eq!(say("en", MINUTE), "1 minute ago");
        assert_eq!(say("en", 3 * HOUR), "3 hours ago");
        assert_eq!(say("ro", 20 * MINUTE), "acum 20 de minute");
        assert_eq!(say("en", 7 * DAY), "1 March 2030, 09:05 UTC");
        assert_eq!(say("ja-JP", 7 * DAY), "2030年3月1日 09:05 UTC");
    }
}
