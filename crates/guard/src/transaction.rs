use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use diesel::connection::TransactionManager;
use diesel::pg::Pg;
use diesel::prelude::*;
use diesel::result::Error;
use diesel::sql_types::{Array, Text};
use serde_json::Value;

use crate::Session;

impl Session {
    /// Runs `work` in a transaction under this session, as PostGraphile's JWT specification has it:
    /// the `role` claim, if there is one, becomes the local role, and every claim becomes the local
    /// setting `jwt.claims.<name>`.
    ///
    /// Nothing outlives the transaction, whether it commits, rolls back or panics, so the
    /// connection can go back to a pool. A setting that has ended reads as `''`, not as NULL.
    ///
    /// Fails with [`Error::AlreadyInTransaction`] inside another transaction, where the role would
    /// stay in force after `work`.
    pub fn transaction<C, T, E>(
        &self,
        conn: &mut C,
        work: impl FnOnce(&mut C) -> Result<T, E>,
    ) -> Result<T, E>
    where
        C: Connection<Backend = Pg>,
        E: From<Error>,
    {
        if C::TransactionManager::transaction_manager_status_mut(conn)
            .transaction_depth()?
            .is_some()
        {
            return Err(Error::AlreadyInTransaction.into());
        }
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            conn.transaction(|conn| {
                self.apply(conn)?;
                work(conn)
            })
        }));
        outcome.unwrap_or_else(|panic| {
            // diesel leaves the transaction open, and any that `work` had nested in it. Rolling
            // back fails once none is.
            while C::TransactionManager::rollback_transaction(conn).is_ok() {}
            resume_unwind(panic)
        })
    }

    fn apply(&self, conn: &mut impl Connection<Backend = Pg>) -> QueryResult<()> {
        // PostgreSQL would take this for "the connection's own role".
        if self.role() == Some("none") {
            return Err(Error::QueryBuilderError(
                "the role claim cannot be `none`".into(),
            ));
        }
        let claims = self
            .claims
            .iter()
            .filter(|(_, value)| !value.is_null())
            .map(|(name, value)| {
                let text = if let Value::String(text) = value {
                    text.clone()
                } else {
                    value.to_string()
                };
                (format!("jwt.claims.{name}"), text)
            });
        let (names, values): (Vec<_>, Vec<_>) = claims
            .chain(self.role().map(|role| ("role".to_owned(), role.to_owned())))
            .unzip();
        diesel::sql_query(
            "SELECT set_config(name, value, true) FROM unnest($1, $2) AS settings (name, value)",
        )
        .bind::<Array<Text>, _>(names)
        .bind::<Array<Text>, _>(values)
        .execute(conn)?;
        Ok(())
    }
}
