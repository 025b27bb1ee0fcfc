//! Each account's log of signed PLC operations, as JSON.

use diesel::prelude::*;
use pds_types::Timestamp;

use super::accounts::AccountId;
use crate::schema::plc_operations as log;
use crate::{Result, Tx};

pub fn append(tx: &mut Tx, account: AccountId, operation: &str, now: Timestamp) -> Result<()> {
    let row = (log::account_id.eq(account), log::operation.eq(operation), log::created_at.eq(now));
    diesel::insert_into(log::table).values(row).execute(tx.conn())?;
    Ok(())
}
