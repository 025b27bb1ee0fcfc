use diesel::result::{DatabaseErrorKind, Error};

pub type Result<T, E = StoreError> = std::result::Result<T, E>;

/// A missing row is never an error here: queries return `Option`.
#[derive(Debug, Clone, thiserror::Error)]
pub enum StoreError {
    /// Down, full, locked or overloaded. The same call may work later.
    #[error("the database is unavailable: {0}")]
    Unavailable(String),
    /// A unique column already holds the value. The text names the column, never the value.
    #[error("the row exists already: {0}")]
    Conflict(String),
    #[error(
        "the database was written by a newer release of pds-auth (migration {0}); upgrade \
         pds-auth or restore a backup"
    )]
    TooNew(String),
    #[error("database fault: {0}")]
    Fault(String),
}

impl StoreError {
    pub(crate) fn unavailable(cause: impl ToString) -> Self {
        Self::Unavailable(cause.to_string())
    }

    pub(crate) fn too_many_waiting() -> Self {
        Self::unavailable("too many queries are waiting")
    }

    pub(crate) fn waited_too_long() -> Self {
        Self::unavailable("no connection came free in time")
    }

    pub(crate) fn panicked() -> Self {
        Self::Fault("a transaction panicked".into())
    }

    pub fn is_conflict_on(&self, table: &str, column: &str) -> bool {
        // SQLite names the column, and PostgreSQL the index.
        let names = [format!("{table}.{column}"), format!("{table}_{column}_key")];
        matches!(self, Self::Conflict(message) if names.iter().any(|name| message.contains(name)))
    }
}

impl From<Error> for StoreError {
    fn from(error: Error) -> Self {
        use DatabaseErrorKind::*;
        match error {
            Error::DatabaseError(UniqueViolation, info) => {
                Self::Conflict(info.message().to_owned())
            }
            Error::DatabaseError(ForeignKeyViolation | NotNullViolation | CheckViolation, info) => {
                Self::Fault(info.message().to_owned())
            }
            Error::DatabaseError(_, info) => Self::unavailable(info.message()),
            other => Self::Fault(other.to_string()),
        }
    }
}
