use std::borrow::Cow;

/// A message of the catalogues, with its arguments: `words!("minutes-ago", count = 3)`.
#[macro_export]
macro_rules! words {
    ($key:literal $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::Words::Message {
            key: $key.into(),
            arguments: vec![$((stringify!($name), $crate::Argument::from($value))),*],
        }
    };
}

/// Something to say, in no language yet.
#[derive(Debug, Clone)]
pub enum Words {
    Message {
        key: Cow<'static, str>,
        arguments: Vec<(&'static str, Argument)>,
    },
    /// The same in every language, such as a handle.
    Literal(String),
    /// From 1 to 12.
    Month(usize),
}

impl Words {
    pub fn literal(text: impl ToString) -> Self {
        Self::Literal(text.to_string())
    }
}

#[derive(Debug, Clone)]
pub enum Argument {
    Words(Words),
    /// It chooses among plural forms.
    Number(i64),
}

impl From<Words> for Argument {
    fn from(words: Words) -> Self {
        Self::Words(words)
    }
}

impl<T: ToString + ?Sized> From<&T> for Argument {
    fn from(text: &T) -> Self {
        Self::Words(Words::Literal(text.to_string()))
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
