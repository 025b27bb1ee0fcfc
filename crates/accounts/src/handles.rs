//! Which handles may be had, and whose they are.

use pds_types::{AccountStatus, Did, Handle, Invalid};

use crate::{Error, Result};

const RESERVED: &str = include_str!("reserved_handles.txt");

use_cases!(Handles, handles);

impl Handles<'_> {
    /// The DID behind a handle of this service. Only an active account's handle resolves.
    pub async fn resolve_local(self, handle: Handle) -> Result<Did> {
        let account = self.find(handle).await?.filter(|account| account.status == AccountStatus::Active);
        account.map(|account| account.did).ok_or(Error::HandleNotFound)
    }

    /// What stands before the longest of our domains that `handle` ends in.
    pub(crate) fn own_label(self, handle: &Handle) -> Option<&str> {
        let labels =
            self.config.handle_domains.iter().filter_map(|domain| handle.as_str().strip_suffix(domain));
        labels.min_by_key(|label| label.len())
    }

    /// Checks a handle that a user wants under one of our domains, but not whether it is taken.
    pub(crate) fn check_new(self, handle: &Handle) -> Result<()> {
        let label = self
            .own_label(handle)
            .ok_or_else(|| Error::UnsupportedDomain(self.config.handle_domains.join(", ")))?;
        if label.contains('.') || !(3..=18).contains(&label.len()) {
            return Err(Error::InvalidHandle(Invalid(
                "must have 3 to 18 characters, without dots, before the domain",
            )));
        }
        if handle.as_str() == self.config.hostname || RESERVED.split_whitespace().any(|word| word == label) {
            return Err(Error::HandleNotAvailable);
        }
        Ok(())
    }
}

pub(crate) fn parse(typed: &str) -> Result<Handle> {
    typed.parse().map_err(Error::InvalidHandle)
}
