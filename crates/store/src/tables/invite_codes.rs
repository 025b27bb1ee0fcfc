use diesel::prelude::*;

use crate::schema::invite_codes as codes;
use crate::{Db, Result, Tx};

#[diesel::dsl::auto_type]
fn usable<'a>(digest: &'a str) -> _ {
    codes::table.filter(
        codes::code_digest.eq(digest).and(codes::disabled.eq(false)).and(codes::used.lt(codes::available)),
    )
}

pub fn is_usable(db: &mut Db, digest: &str) -> Result<bool> {
    Ok(usable(digest).select(codes::id).get_result::<i64>(db.conn()).optional()?.is_some())
}

/// Spends one use, if one is left, and returns the code's id.
pub fn claim(tx: &mut Tx, digest: &str) -> Result<Option<i64>> {
    let claim = diesel::update(usable(digest)).set(codes::used.eq(codes::used + 1));
    Ok(claim.returning(codes::id).get_result(tx.conn()).optional()?)
}
