//! Which side is right. Where that cannot be known, the account stays hidden or is left as it is.

use pds_identity::plc::Credentials;
use pds_store::host_tasks::TaskKind;
use pds_types::AccountStatus;

use super::disagreement::Disagreement::{self, Safe, Unsettled};
use super::disagreement::{Doubt, Mend};
use super::views::{AtHost, Here, Published, Views};
use crate::hosts::location::RepoLocation;
use crate::{Account, Config};

pub(super) fn compare(config: &Config, views: &Views) -> Vec<Disagreement> {
    let Views { here, at_host, .. } = views;
    let account = match &here.account {
        Some(account) if account.pending_until.is_some() => return Vec::new(),
        Some(account) if account.status != AccountStatus::Deleted => account,
        _ => {
            return at_host
                .as_ref()
                .map_or(Vec::new(), |at_host| of_stray(here, at_host));
        }
    };
    let asked = views.host.as_ref().map(|host| &host.did);
    if asked != account.host_did.as_ref() {
        return Vec::from_iter(at_host.as_ref().map(|_| Unsettled(Doubt::NotAssigned)));
    }

    let url = RepoLocation::of(account).url(config);
    let (published, elsewhere) = match &views.published {
        Published::Found(credentials) if credentials.names_pds(url) => (Some(credentials), None),
        Published::Found(_) => (None, Some(Doubt::MovedAway)),
        Published::Missing => (None, Some(Doubt::NotPublished)),
        Published::NotCompared => (None, None),
    };
    if asked.is_some() && at_host.is_none() {
        return vec![Unsettled(elsewhere.unwrap_or(Doubt::NoRepository))];
    }

    let at_host = at_host.as_ref();
    let found = [
        at_host.and_then(|at_host| of_takedown(here, account, at_host)),
        at_host.and_then(|at_host| of_activation(here, account, at_host, published.is_some())),
        published.and_then(|published| of_signing_key(account, at_host?, published)),
        published.and_then(|published| of_kem_key(views.kem_key.as_deref()?, published)),
        // One that is deactivated may well live elsewhere, and have another handle there.
        match elsewhere {
            Some(doubt) => account.status.is_active().then_some(Unsettled(doubt)),
            None => of_handle(here, account, at_host, published),
        },
        account
            .email
            .is_none()
            .then_some(Unsettled(Doubt::NoAddress)),
    ];
    found.into_iter().flatten().collect()
}

/// For a repository that no live account has.
fn of_stray(here: &Here, at_host: &AtHost) -> Vec<Disagreement> {
    if !here.owed.is_empty() {
        return Vec::new();
    }
    match &here.account {
        Some(deleted) if deleted.signing_key == at_host.signing_key => {
            let hide = at_host
                .status
                .takedown_ref
                .is_none()
                .then_some(Safe(Mend::SendTakedown));
            hide.into_iter()
                .chain([Unsettled(Doubt::DeletedHereOnly)])
                .collect()
        }
        None if at_host.has_login => vec![Unsettled(Doubt::NotImported)],
        _ => vec![Safe(Mend::TakeIn), Unsettled(Doubt::NoAddress)],
    }
}

fn of_takedown(here: &Here, account: &Account, at_host: &AtHost) -> Option<Disagreement> {
    if here.owed.contains(&TaskKind::Takedown) {
        return None;
    }
    match (
        account.status.is_restricted(),
        at_host.status.takedown_ref.is_some(),
    ) {
        (true, false) => Some(Safe(Mend::SendTakedown)),
        (false, true) if here.status_changed_at.is_none() => Some(Safe(Mend::FollowHostsTakedown)),
        // We may have lifted it since.
        (false, true) => Some(Unsettled(Doubt::TakenDownAtHostOnly)),
        _ => None,
    }
}

fn of_activation(
    here: &Here,
    account: &Account,
    at_host: &AtHost,
    has_arrived: bool,
) -> Option<Disagreement> {
    if here.owed.contains(&TaskKind::Activation) {
        return None;
    }
    let mend = match (
        account.deactivated_at.is_some(),
        at_host.status.is_deactivated,
    ) {
        (true, false) if here.is_moving_in && has_arrived => Mend::FollowHostsActivation,
        (true, false) => Mend::SendActivation,
        // A PDS activates no account that is taken down.
        (false, true)
            if at_host.status.takedown_ref.is_some() || account.status.is_restricted() =>
        {
            return None;
        }
        (false, true) if at_host.deactivated_at < here.status_changed_at => Mend::SendActivation,
        (false, true) => Mend::FollowHostsActivation,
        _ => return None,
    };
    Some(Safe(mend))
}

fn of_signing_key(
    account: &Account,
    at_host: &AtHost,
    published: &Credentials,
) -> Option<Disagreement> {
    let key = &at_host.signing_key;
    if published.signing_key() != Some(key) {
        return Some(Unsettled(Doubt::OtherSigningKey));
    }
    (account.signing_key != *key).then(|| Safe(Mend::TakeSigningKey(key.clone())))
}

fn of_kem_key(held: &str, published: &Credentials) -> Option<Disagreement> {
    (published.kem_key() != Some(held)).then_some(Safe(Mend::PublishKemKey))
}

/// The directory is told of a new handle first, and the host last.
fn of_handle(
    here: &Here,
    account: &Account,
    at_host: Option<&AtHost>,
    published: Option<&Credentials>,
) -> Option<Disagreement> {
    let stated = published?.handle();
    if stated != account.handle {
        return Some(
            stated.map_or(Unsettled(Doubt::OtherHandle(None)), |handle| {
                Safe(Mend::TakeHandle(handle))
            }),
        );
    }
    let is_behind =
        at_host?.handle != stated && stated.is_some() && !here.owed.contains(&TaskKind::Handle);
    (is_behind && !account.status.is_restricted()).then_some(Safe(Mend::SendHandle))
}
