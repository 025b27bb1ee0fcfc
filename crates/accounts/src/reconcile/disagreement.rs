//! The ways in which the three can differ, and what the operator is told of each.

use pds_types::{Did, Handle};

use super::views::Views;

#[derive(Clone, PartialEq)]
pub(super) enum Disagreement {
    Safe(Mend),
    Unsettled(Doubt),
}

/// It loses nothing, and shows nothing that was hidden on purpose.
#[derive(Clone, PartialEq)]
pub(super) enum Mend {
    TakeIn,
    TakeHandle(Handle),
    TakeSigningKey(String),
    FollowHostsTakedown,
    FollowHostsActivation,
    SendHandle,
    SendTakedown,
    SendActivation,
    PublishKemKey,
}

/// Only the operator can know which side is right.
#[derive(Clone, PartialEq)]
pub(super) enum Doubt {
    NoAddress,
    NotImported,
    NotAssigned,
    DeletedHereOnly,
    NoRepository,
    TakenDownAtHostOnly,
    OtherHandle(Option<Handle>),
    KeptHandle(Handle),
    OtherSigningKey,
    MovedAway,
    NotPublished,
}

impl Mend {
    /// The problem, and how things stand once it is mended.
    pub fn describe(&self, views: &Views) -> (String, String) {
        let account = views.here.account.as_ref();
        let is_deactivated_here = account.is_some_and(|ours| ours.deactivated_at.is_some());
        let (problem, result) = match self {
            Self::TakeHandle(handle) => {
                return (
                    format!("its DID document has the handle {handle}"),
                    "it has that handle here too".to_owned(),
                );
            }
            Self::TakeIn => ("its host has it, and we do not", "it is taken in"),
            Self::TakeSigningKey(_) => (
                "its host and DID document have another signing key",
                "that key is on record",
            ),
            Self::FollowHostsTakedown => (
                "only its host has it taken down",
                "it is taken down here too",
            ),
            Self::FollowHostsActivation if is_deactivated_here => {
                ("its host has activated it since", "it is active here too")
            }
            Self::FollowHostsActivation => (
                "its host has deactivated it since",
                "it is deactivated here too",
            ),
            Self::PublishKemKey => (
                "its DID document lacks its host's KEM key",
                "the running server publishes that key",
            ),
            Self::SendHandle => ("its host has another handle", "it has ours there too"),
            Self::SendTakedown => (
                "it is taken down or deleted, and its host serves it",
                "it is taken down there",
            ),
            Self::SendActivation if is_deactivated_here => (
                "it is deactivated, and its host serves it",
                "it is deactivated there too",
            ),
            Self::SendActivation => (
                "its host has missed its activation",
                "it is active there too",
            ),
        };
        (problem.to_owned(), result.to_owned())
    }
}

impl Doubt {
    /// The problem, and the commands that settle it.
    pub fn describe(&self, did: &Did, handle: &Handle, host_url: &str) -> (String, String) {
        let delete = format!("`pds-auth account delete {did}`");
        let set_host = format!("`pds-auth account set-host {did} {host_url}`");
        let (problem, remedy) = match self {
            Self::OtherHandle(stated) => {
                let stated = stated.clone().unwrap_or_else(Handle::invalid);
                return (
                    format!("its DID document has the handle {stated}, which it cannot have here"),
                    format!("`pds-auth account set-handle {did} {handle}`, or with another handle"),
                );
            }
            Self::KeptHandle(stated) => {
                return (
                    format!(
                        "its DID document has the handle {stated}, which is kept for a former owner"
                    ),
                    format!(
                        "`pds-auth account release-handle {stated}`, and `pds-auth reconcile` again"
                    ),
                );
            }
            Self::NoAddress => (
                "it has no email address, so its owner cannot get in",
                format!(
                    "`pds-auth account set-email {did} ADDRESS`; the owner then resets the password"
                ),
            ),
            Self::NotImported => (
                "its host has made it by itself, and has its password",
                "`pds-auth adopt` again, or `pds-auth import reference-pds --host`".to_owned(),
            ),
            Self::NotAssigned => (
                "a host that is not its own has a repository for it",
                set_host,
            ),
            Self::DeletedHereOnly => (
                "it is deleted, and its host still has the repository",
                delete,
            ),
            Self::NoRepository => (
                "its host has no repository for it",
                format!(
                    "restore a newer copy of the host; or {set_host} for an empty one; or {delete}"
                ),
            ),
            Self::TakenDownAtHostOnly => (
                "only its host has it taken down",
                format!("`pds-auth account restore {did}`, or `pds-auth account takedown {did}`"),
            ),
            Self::OtherSigningKey => (
                "its DID document has another signing key than its repository",
                set_host,
            ),
            Self::MovedAway => (
                "its DID document names another server",
                format!("{delete} if its owner has left for good; they can also deactivate it"),
            ),
            Self::NotPublished => (
                "the directory does not know its DID",
                format!("check PDS_DID_PLC_URL; {delete} if its owner has ended the DID"),
            ),
        };
        (problem.to_owned(), remedy)
    }
}
