use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

use super::postgres::PostgresSettings;

/// Where the database is. It prints without its password.
#[derive(Clone)]
pub enum Location {
    Sqlite(PathBuf),
    Postgres(Box<PostgresSettings>),
}

impl FromStr for Location {
    type Err = String;

    /// PostgreSQL's own `PG*` variables fill in what its connection string leaves out.
    fn from_str(text: &str) -> Result<Self, String> {
        match text
            .strip_prefix("sqlite://")
            .filter(|path| !path.is_empty())
        {
            Some(path) => Ok(Self::Sqlite(path.into())),
            None => PostgresSettings::parse(text, |name| std::env::var(name).ok())
                .map(|settings| Self::Postgres(settings.into())),
        }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Sqlite(path) => write!(f, "SQLite {}", path.display()),
            Self::Postgres(settings) => write!(f, "PostgreSQL {}", settings.name()),
        }
    }
}
