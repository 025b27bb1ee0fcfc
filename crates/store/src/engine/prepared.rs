//! SQL that stays prepared. Diesel has the database parse `sql_query`, and its own `UPDATE`s and
//! upserts, anew at every call, which the busiest statements cannot afford.

use std::marker::PhantomData;

use diesel::backend::Backend;
use diesel::prelude::*;
use diesel::query_builder::{AstPass, Query, QueryFragment, QueryId};
use diesel::serialize::ToSql;
use diesel::sql_types::{HasSqlType, Text};

/// Its parameters are `$1`, `$2` and so on. SQLite needs them to appear in that order.
pub fn prepared(sql: &'static str) -> Prepared<()> {
    Prepared { sql, values: () }
}

pub struct Prepared<Values> {
    sql: &'static str,
    values: Values,
}

pub struct Value<Earlier, SqlType, T> {
    earlier: Earlier,
    value: T,
    sql_type: PhantomData<SqlType>,
}

impl<Values> Prepared<Values> {
    pub fn bind<SqlType, T>(self, value: T) -> Prepared<Value<Values, SqlType, T>> {
        Prepared {
            sql: self.sql,
            values: Value {
                earlier: self.values,
                value,
                sql_type: PhantomData,
            },
        }
    }
}

/// Without an id, diesel keeps a statement under its text.
impl<Values> QueryId for Prepared<Values> {
    type QueryId = ();
    const HAS_STATIC_QUERY_ID: bool = false;
}

/// One that returns rows returns one column of text.
impl<Values> Query for Prepared<Values> {
    type SqlType = Text;
}

impl<Values> diesel::query_dsl::RunQueryDslSupport for Prepared<Values> {}

impl<DB: Backend, Values: QueryFragment<DB>> QueryFragment<DB> for Prepared<Values> {
    fn walk_ast<'a>(&'a self, mut out: AstPass<'_, 'a, DB>) -> QueryResult<()> {
        out.push_sql(self.sql);
        self.values.walk_ast(out)
    }
}

impl<DB, Earlier, SqlType, T> QueryFragment<DB> for Value<Earlier, SqlType, T>
where
    DB: Backend + HasSqlType<SqlType>,
    Earlier: QueryFragment<DB>,
    T: ToSql<SqlType, DB>,
{
    fn walk_ast<'a>(&'a self, mut out: AstPass<'_, 'a, DB>) -> QueryResult<()> {
        self.earlier.walk_ast(out.reborrow())?;
        out.push_bind_param_value_only(&self.value)
    }
}
