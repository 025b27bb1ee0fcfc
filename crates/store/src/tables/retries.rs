//! What the tables of waiting work have in common.

use diesel::prelude::*;
use pds_types::{DAY, Timestamp};

use crate::schema::{
    backchannel_logouts as logouts, handle_syncs, host_tasks, kem_keys, launches, outbox,
};
use crate::{Result, Tx};

/// No retry waits for a day, so one that would was set by a clock that has since been put back.
pub fn pull_back(tx: &mut Tx, now: Timestamp) -> Result<()> {
    let far = now + DAY;
    diesel::update(host_tasks::table.filter(host_tasks::due_at.gt(far)))
        .set(host_tasks::due_at.eq(now))
        .execute(tx.conn())?;
    diesel::update(handle_syncs::table.filter(handle_syncs::due_at.gt(far)))
        .set(handle_syncs::due_at.eq(now))
        .execute(tx.conn())?;
    diesel::update(kem_keys::table.filter(kem_keys::due_at.gt(far)))
        .set(kem_keys::due_at.eq(now))
        .execute(tx.conn())?;
    diesel::update(launches::table.filter(launches::due_at.gt(far)))
        .set(launches::due_at.eq(now))
        .execute(tx.conn())?;
    diesel::update(outbox::table.filter(outbox::due_at.gt(far)))
        .set(outbox::due_at.eq(now))
        .execute(tx.conn())?;
    let ended = logouts::table.filter(logouts::live_login_id.is_null());
    diesel::update(ended.filter(logouts::due_at.gt(far)))
        .set(logouts::due_at.eq(now))
        .execute(tx.conn())?;
    Ok(())
}
