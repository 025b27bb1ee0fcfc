//! A mailed link belongs to its account, whoever else is signed in to the browser that opens it.

use pds_accounts::{Account, Error};
use pds_types::{Purpose, paths};

use crate::guards::Admits;
use crate::link::link;
use crate::refusal::{PageResult, Refusal};
use crate::request::{CommonQuery, PageRequest};
use crate::route::PageRoute;

/// Puts that account in use, or has the user sign in to it.
pub(crate) async fn switch_to_owner(request: &PageRequest, route: &PageRoute) -> PageResult<()> {
    let CommonQuery { account, token, .. } = &request.common;
    // The handle in the link may have changed since.
    let owner = match Purpose::redeemed_at(route.path) {
        Some(purpose) => {
            let emails = request.accounts.email();
            emails.owner_of_link(purpose, token.as_str().into()).await?
        }
        None => None,
    };
    let name = match &owner {
        Some(owner) => owner
            .handle
            .as_ref()
            .map_or(owner.did.as_str(), |it| it.as_str()),
        None => account,
    };
    let is_owner = |it: &Account| it.shown_handle().as_str() == name || it.did.as_str() == name;
    let is_someone_else = !name.is_empty()
        && !request.switch_to(is_owner)
        && request.signed_in().is_some()
        && route.shows_to != Admits::Anyone;
    if !is_someone_else {
        return Ok(());
    }
    let next = match &owner {
        Some(_) => &request.url,
        None if token.is_empty() => route.path,
        None => return Err(Error::InvalidUndoLink.into()),
    };
    let query = [
        ("next", next),
        ("identifier", name),
        ("afresh", "1"),
        ("done", "link-of-another"),
    ];
    Err(Refusal::GoTo(link(paths::SIGN_IN, &query)))
}
