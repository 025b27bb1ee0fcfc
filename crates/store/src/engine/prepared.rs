use diesel::backend::Backend;
use diesel::prelude::*;
use diesel::query_builder::{AstPass, QueryFragment, QueryId};

/// Keeps a statement prepared on its connection. diesel parses every `UPDATE` and all raw SQL anew at each call,
/// as it cannot know that their text is bounded. Wrap only statements whose text never varies.
pub struct Prepared<Statement>(pub Statement);

impl<Statement> QueryId for Prepared<Statement> {
    type QueryId = ();
    /// So it is looked up by its text.
    const HAS_STATIC_QUERY_ID: bool = false;
}

impl<DB: Backend, Statement: QueryFragment<DB>> QueryFragment<DB> for Prepared<Statement> {
    fn walk_ast<'a>(&'a self, pass: AstPass<'_, 'a, DB>) -> QueryResult<()> {
        self.0.walk_ast(pass)
    }

    fn is_safe_to_cache_prepared(&self, _: &DB) -> QueryResult<bool> {
        Ok(true)
    }
}

impl<Statement, Conn> RunQueryDsl<Conn> for Prepared<Statement> {}
