//! A front door goes on refusing the names and addresses that its PDS did, by asking it.

use pds_i18n::message;
use pds_identity::NameRule;
use pds_store as store;
use pds_store::hosts::Host;
use pds_types::{Email, Handle};

use super::handle_rules;
use crate::foundation::context::Context;
use crate::foundation::email_domains;
use crate::hosts::calls;
use crate::hosts::payer::Payer;
use crate::{Actor, Error, RequestContext, Result};

pub(crate) async fn check_handle(
    context: &Context,
    requester: &RequestContext,
    handle: &Handle,
) -> Result<()> {
    let Some(pds) = pds_to_ask(context, requester).await? else {
        return Ok(());
    };
    if refuses(
        context,
        &pds,
        requester,
        NameRule::Offensive,
        handle.as_str(),
    )
    .await?
        == Some(true)
    {
        return Err(Error::HandleOffensive);
    }
    if let Some(label) = handle_rules::label_of(&context.config, handle) {
        let is_reserved = refuses(context, &pds, requester, NameRule::Reserved, label).await?;
        // A name that is given out by mistake cannot be taken back, so a common list stands in.
        if is_reserved.unwrap_or_else(|| username_blocklist::BLOCKLIST.contains(&label)) {
            return Err(Error::HandleReserved);
        }
    }
    Ok(())
}

pub(crate) async fn check_email(
    context: &Context,
    requester: &RequestContext,
    email: &Email,
) -> Result<()> {
    // The operator has then said which domains are welcome.
    if !context.config.email_domains.allowed.is_empty() {
        return Ok(());
    }
    let Some(pds) = pds_to_ask(context, requester).await? else {
        return Ok(());
    };
    match refuses(
        context,
        &pds,
        requester,
        NameRule::Throwaway,
        &email_domains::domain_of(email),
    )
    .await?
    {
        Some(true) => Err(Error::Refused(message!("error-email-domain"))),
        _ => Ok(()),
    }
}

/// Fails while the PDS is down, or each of its restarts would let such names in.
async fn refuses(
    context: &Context,
    pds: &Host,
    requester: &RequestContext,
    rule: NameRule,
    name: &str,
) -> Result<Option<bool>> {
    let verdict = Payer::Caller(requester)
        .client(pds)
        .refuses(rule, name)
        .await;
    verdict.map_err(|cause| calls::callers_error(context, pds, cause))
}

/// Admins may give out what users cannot take.
async fn pds_to_ask(context: &Context, requester: &RequestContext) -> Result<Option<Host>> {
    if requester.actor != Actor::User {
        return Ok(None);
    }
    let hosts = context.store.read(store::hosts::all).await?;
    Ok(hosts.into_iter().find(Host::is_behind_us))
}
