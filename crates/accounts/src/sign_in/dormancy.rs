//! Leaked passwords are mostly tried on accounts that nobody is watching. With `PDS_DORMANT_DAYS`, the
//! password of such an account takes a mailed code too, unless it comes from a place that is known.

use pds_store::{self as store, Db};
use pds_types::Timestamp;

use crate::account::email::login_notices;
use crate::sessions::last_use;
use crate::{Account, Config, Keys, RequestContext};

/// A login with the main password, to an account that has no second factor.
pub(super) struct Attempt {
    used_since: Timestamp,
    place: String,
    account: Account,
    now: Timestamp,
}

impl Attempt {
    /// `None` if the rule cannot apply. An address that was never confirmed may be a slip.
    pub fn of(
        config: &Config,
        keys: &Keys,
        requester: &RequestContext,
        account: &Account,
        now: Timestamp,
    ) -> Option<Self> {
        let idle_time = config.dormant_after.filter(|_| account.email_confirmed())?;
        Some(Self {
            used_since: now - idle_time,
            place: login_notices::key_of_place(keys, requester, account),
            account: account.clone(),
            now,
        })
    }

    pub fn needs_code(&self, db: &mut Db) -> store::Result<bool> {
        Ok(!store::counters::is_open(db, &self.place, self.now)?
            && last_use::of(db, &self.account)? <= self.used_since)
    }
}
