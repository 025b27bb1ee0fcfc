use std::borrow::Cow;

use pds_types::Timestamp;

/// A message of the catalogues, with its arguments: `message!("minutes-ago", count = 3)`.
#[macro_export]
macro_rules! message {
    ($key:literal $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::Message::Keyed {
            key: $key.into(),
            arguments: vec![$((stringify!($name), $crate::Argument::from($value))),*],
        }
    };
}

/// Something to say, in no language yet.
#[derive(Debug, Clone)]
pub enum Message {
    Keyed {
        key: Cow<'static, str>,
        arguments: Vec<(&'static str, Argument)>,
    },
    /// The same in every language, such as a handle.
    Literal(String),
    /// From 1 to 12.
    Month(usize),
    Time(Box<Time>),
}

/// A moment, and what we say of it without knowing the reader's time zone.
#[derive(Debug, Clone)]
pub struct Time {
    pub at: Timestamp,
    pub text: Message,
    /// As in "3 hours ago".
    pub is_relative: bool,
}

impl Message {
    pub fn literal(text: impl ToString) -> Self {
        Self::Literal(text.to_string())
    }

    /// Those that it mentions.
    pub fn times(&self) -> Vec<&Time> {
        match self {
            Self::Time(time) => vec![time],
            Self::Keyed { arguments, .. } => {
                let times = arguments.iter().flat_map(|(_, argument)| match argument {
                    Argument::Message(message) => message.times(),
                    Argument::Number(_) => Vec::new(),
                });
                times.collect()
            }
            Self::Literal(_) | Self::Month(_) => Vec::new(),
        }
    }

    /// "A, B and C". `None` if there are none.
    pub fn list(mut items: Vec<Self>) -> Option<Self> {
        let last = items.pop()?;
        let comma = |first, next| message!("list", first = first, next = next);
        Some(match items.into_iter().reduce(comma) {
            Some(first) => message!("list-end", first = first, last = last),
            None => last,
        })
    }
}

#[derive(Debug, Clone)]
pub enum Argument {
    Message(Message),
    /// It chooses among plural forms.
    Number(i64),
}

impl From<Message> for Argument {
    fn from(message: Message) -> Self {
        Self::Message(message)
    }
}

impl<T: ToString + ?Sized> From<&T> for Argument {
    fn from(text: &T) -> Self {
        Self::Message(Message::Literal(text.to_string()))
    }
}

impl From<i64> for Argument {
    fn from(number: i64) -> Self {
        Self::Number(number)
    }
}

impl From<usize> for Argument {
    fn from(count: usize) -> Self {
        Self::Number(count.try_into().unwrap_or(i64::MAX))
    }
}
