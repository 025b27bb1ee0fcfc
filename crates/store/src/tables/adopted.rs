//! What has been taken over from the PDS behind us. The account must be locked for each write.

use diesel::prelude::*;

use super::accounts::AccountId;
use crate::engine::per_engine;
use crate::schema::{adopted_accounts as accounts, adopted_tokens as tokens};
use crate::{Db, Result, Tx};

pub fn snapshot(db: &mut Db, account: AccountId) -> Result<Option<String>> {
    let snapshot = accounts::table.find(account).select(accounts::snapshot);
    Ok(snapshot.get_result(db.conn()).optional()?)
}

pub fn put_snapshot(tx: &mut Tx, account: AccountId, snapshot: &str) -> Result<()> {
    diesel::delete(accounts::table.find(account)).execute(tx.conn())?;
    insert_snapshots(tx, &[(account, snapshot)])
}

pub fn insert_snapshots(tx: &mut Tx, snapshots: &[(AccountId, &str)]) -> Result<()> {
    let rows: Vec<_> = snapshots
        .iter()
        .map(|&(id, json)| (accounts::account_id.eq(id), accounts::snapshot.eq(json)))
        .collect();
    let insert = diesel::insert_into(accounts::table).values(&rows);
    per_engine!(tx, |conn| insert.execute(conn))?;
    Ok(())
}

pub fn session_with(db: &mut Db, digest: &str) -> Result<Option<String>> {
    let session = tokens::table.find(digest).select(tokens::session_id);
    Ok(session.get_result(db.conn()).optional()?)
}

/// Each token's digest and session.
pub fn tokens_of(db: &mut Db, account: AccountId) -> Result<Vec<(String, String)>> {
    Ok(tokens::table
        .filter(tokens::account_id.eq(account))
        .select((tokens::token_digest, tokens::session_id))
        .load(db.conn())?)
}

/// Leaves a token that is known already as it is.
pub fn insert_token(tx: &mut Tx, account: AccountId, digest: &str, session: &str) -> Result<()> {
    let insert = diesel::insert_into(tokens::table).values((
        tokens::token_digest.eq(digest),
        tokens::account_id.eq(account),
        tokens::session_id.eq(session),
    ));
    per_engine!(tx, |conn| insert.on_conflict_do_nothing().execute(conn))?;
    Ok(())
}

pub fn delete_token(tx: &mut Tx, digest: &str) -> Result<()> {
    diesel::delete(tokens::table.find(digest)).execute(tx.conn())?;
    Ok(())
}

pub fn delete_all(tx: &mut Tx, account: AccountId) -> Result<()> {
    diesel::delete(accounts::table.find(account)).execute(tx.conn())?;
    diesel::delete(tokens::table.filter(tokens::account_id.eq(account))).execute(tx.conn())?;
    Ok(())
}
