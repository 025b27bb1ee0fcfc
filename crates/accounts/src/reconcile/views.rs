//! What each of the three has for one DID.

use pds_identity::plc::Credentials;
use pds_store::host_tasks::TaskKind;
use pds_store::hosts::Host;
use pds_store::kem_keys::KemOutcome;
use pds_store::{self as store, Db};
use pds_types::{Did, Handle, Identifier, Timestamp};

use crate::foundation::context::Context;
use crate::hosts::calls::{self, HostStatus};
use crate::hosts::kem_keys;
use crate::hosts::payer::Payer;
use crate::{Account, Error, Result};

pub(super) struct Views {
    pub did: Did,
    pub here: Here,
    /// The one that was asked.
    pub host: Option<Host>,
    pub at_host: Option<AtHost>,
    pub published: Published,
    /// Its host's, if we have published one.
    pub kem_key: Option<String>,
}

#[derive(Clone, Default)]
pub(super) struct Here {
    pub account: Option<Account>,
    /// What its host has yet to be told, and so is no disagreement.
    pub owed: Vec<TaskKind>,
    pub status_changed_at: Option<Timestamp>,
    pub is_moving_in: bool,
    pub has_published_kem_key: bool,
    /// The directory has yet to be told something, or is being told now.
    pub is_being_published: bool,
}

#[derive(Clone)]
pub(super) struct AtHost {
    pub handle: Option<Handle>,
    pub signing_key: String,
    pub status: HostStatus,
    pub deactivated_at: Option<Timestamp>,
    /// The PDS made it by itself, and has its address and password.
    pub has_login: bool,
}

pub(super) enum Published {
    /// There is no directory, or only its owner changes the identity, or we are changing it.
    NotCompared,
    Missing,
    Found(Credentials),
}

impl Here {
    pub fn read(db: &mut Db, did: &Did) -> store::Result<Self> {
        let tasks = store::host_tasks::of(db, did)?;
        let owed = tasks.into_iter().map(|task| task.kind).collect();
        let Some(account) = store::accounts::holder(db, &Identifier::from(did))? else {
            return Ok(Self {
                owed,
                ..Self::default()
            });
        };
        let id = account.id;
        let log = store::plc_operations::of(db, id)?;
        Ok(Self {
            account: Some(account),
            owed,
            status_changed_at: store::accounts::status_changed_at(db, id)?,
            is_moving_in: store::moves::exists(db, id)?,
            has_published_kem_key: store::kem_keys::outcome(db, id)? == Some(KemOutcome::Published),
            is_being_published: log.iter().any(|row| row.publish_at.is_some())
                || store::handle_syncs::exists(db, id)?
                || store::renames::get(db, id)?.is_some(),
        })
    }

    /// In all that the rules go by.
    pub fn is_same_as(&self, other: &Self) -> bool {
        let facts = |here: &Self| {
            let account = here.account.as_ref().map(|account| {
                let Account {
                    handle,
                    signing_key,
                    host_did,
                    pending_until,
                    ..
                } = account.clone();
                (
                    account.id,
                    account.state(),
                    handle,
                    signing_key,
                    host_did,
                    pending_until,
                )
            });
            (
                account,
                here.owed.clone(),
                here.status_changed_at,
                here.is_being_published,
            )
        };
        facts(self) == facts(other)
    }
}

impl Views {
    /// Asks `host`, or else the account's own. Ours is read first, so that a change which overtakes
    /// the questions shows when it is read again.
    pub async fn gather(context: &Context, did: &Did, host: Option<&Host>) -> Result<Self> {
        let here = context.store.read_by(did, Here::read).await?;
        let own_host = here
            .account
            .as_ref()
            .and_then(|account| account.host_did.as_ref());
        let host = match (host, own_host) {
            (Some(host), _) => Some(host.clone()),
            (None, Some(own)) => context.store.read_by(own, store::hosts::get).await?,
            (None, None) => None,
        };
        let at_host = match &host {
            Some(host) => ask_host(context, host, did).await?,
            None => None,
        };
        let published = match &context.config.directory {
            Some(directory) if did.is_plc() && !here.is_being_published => {
                let head = directory.head(did).await.map_err(Error::directory)?;
                head.map_or(Published::Missing, |head| {
                    Published::Found(head.credentials)
                })
            }
            _ => Published::NotCompared,
        };
        let kem_key = match (&here.account, &at_host) {
            (Some(account), Some(_))
                if here.has_published_kem_key && account.status.is_active() =>
            {
                kem_keys::held_for(context, account).await?
            }
            _ => None,
        };
        Ok(Self {
            kem_key,
            did: did.clone(),
            here,
            host,
            at_host,
            published,
        })
    }
}

async fn ask_host(context: &Context, host: &Host, did: &Did) -> Result<Option<AtHost>> {
    let payer = Payer::Account(did);
    let Some(status) = calls::status(context, host, did, payer).await? else {
        return Ok(None);
    };
    let signing_key = calls::signing_key(context, host, did).await?;
    let mut infos = calls::account_infos(context, host, std::slice::from_ref(did), payer).await?;
    Ok(signing_key
        .zip(infos.pop())
        .map(|(signing_key, info)| AtHost {
            handle: handle_in(&info.handle),
            signing_key,
            status,
            deactivated_at: info.deactivated_at,
            has_login: info.email.is_some(),
        }))
}

pub(super) fn handle_in(answer: &str) -> Option<Handle> {
    answer
        .parse()
        .ok()
        .filter(|handle| *handle != Handle::invalid())
}
