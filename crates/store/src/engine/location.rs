use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

use pds_types::Invalid;

use super::postgres::PostgresSettings;

/// Where the database is. It prints without its password.
#[derive(Clone)]
pub enum Location {
    Sqlite(PathBuf),
    Postgres(Box<PostgresSettings>),
}

impl FromStr for Location {
    type Err = Invalid;

    fn from_str(url: &str) -> Result<Self, Invalid> {
        match url.split_once("://") {
            Some(("postgres" | "postgresql", _)) => Ok(Self::Postgres(Box::new(url.parse()?))),
            Some(("sqlite", path)) if !path.is_empty() => Ok(Self::Sqlite(path.into())),
            _ => Err(Invalid(
                "must be postgres://USER:PASSWORD@HOST/DATABASE or sqlite://PATH",
            )),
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
