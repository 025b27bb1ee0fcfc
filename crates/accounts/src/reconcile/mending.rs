//! Carries out what the rules have found safe.

use std::sync::Arc;

use pds_identity::Resolver;
use pds_store as store;
use pds_store::host_tasks::TaskKind;
use pds_types::{AccountStatus, Handle, Identifier};

use super::disagreement::{Doubt, Mend};
use super::views::{Here, Views};
use crate::account::handles::rename::{AS_USER, Rename};
use crate::account::handles::{handle_rules, names};
use crate::account::hosting::taking_in::{self, Stray};
use crate::account::status::host_changes;
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::hosts::{announce, kem_keys, tasks};
use crate::{Account, Actor, Error, RequestContext, Result};

/// Whoever has a rotation key of their own can publish any handle. One that the host has too has
/// been through our checks.
pub(super) async fn doubt_about(
    context: &Context,
    resolver: &Resolver,
    views: &Views,
    handle: &Handle,
) -> Result<Option<Doubt>> {
    let at_host = views
        .at_host
        .as_ref()
        .and_then(|at_host| at_host.handle.as_ref());
    let check = handle_rules::check(
        &context.config,
        resolver,
        handle,
        Some(&views.did),
        Actor::User,
    );
    let refused = Doubt::OtherHandle(Some(handle.clone()));
    if at_host != Some(handle) && check.await.is_err() {
        return Ok(Some(refused));
    }
    let claimant = views.here.account.as_ref().map(|account| account.id);
    let (name, now) = (Identifier::from(handle), context.now());
    let refusal = context
        .store
        .read(move |db| names::find_refusal(db, &name, claimant, now));
    if refusal.await?.is_none() {
        return Ok(None);
    }
    Ok(Some(match context.find_account(handle).await? {
        Some(holder) if holder.status != AccountStatus::Deleted => refused,
        _ => Doubt::KeptHandle(handle.clone()),
    }))
}

/// Fails with `Busy` if the account has changed since it was looked at. Returns whether its host
/// has taken all that it is owed.
pub(super) async fn mend(context: &Arc<Context>, views: Arc<Views>, mend: Mend) -> Result<bool> {
    let requester = match mend {
        Mend::TakeHandle(_) => &AS_USER,
        _ => &RequestContext::SYSTEM,
    };
    let did = views.did.clone();
    context
        .transaction(requester, move |tx| {
            let seen = views.here.account.as_ref();
            let account = seen
                .map(|seen| store::accounts::lock(tx.db, seen.id))
                .transpose()?;
            if !Here::read(tx.db, &views.did)?.is_same_as(&views.here) {
                return Err(Error::Busy);
            }
            apply(tx, &views, account.flatten(), mend)
        })
        .await?;
    tasks::run_owed(context, &did).await;
    Ok(context
        .store
        .read_by(&did, store::host_tasks::of)
        .await?
        .is_empty())
}

fn apply(tx: &mut Transaction, views: &Views, account: Option<Account>, mend: Mend) -> Result<()> {
    let at_host = views.at_host.clone().ok_or(Error::Busy);
    let account = account.ok_or(Error::Busy);
    match mend {
        Mend::TakeIn => {
            let at_host = at_host?;
            let stray = Stray {
                did: views.did.clone(),
                handle: at_host.handle,
                signing_key: at_host.signing_key,
                status: at_host.status,
            };
            taking_in::take_in(tx, views.host.as_ref().ok_or(Error::Busy)?, stray).map(drop)
        }
        Mend::TakeHandle(to) => {
            let account = account?;
            let from = account.handle.clone();
            Rename {
                from,
                to,
                operation: None,
            }
            .apply(tx, account)
        }
        Mend::TakeSigningKey(signing_key) => tx.save_account(&Account {
            signing_key,
            ..account?
        }),
        Mend::FollowHostsTakedown => {
            host_changes::take_over(tx, &mut account?, at_host?.status, &[TaskKind::Activation])
        }
        Mend::FollowHostsActivation => {
            host_changes::take_over(tx, &mut account?, at_host?.status, &[TaskKind::Takedown])
        }
        Mend::PublishKemKey => kem_keys::publish_again(tx, &account?),
        Mend::SendHandle => announce::again(tx, &account?, TaskKind::Handle),
        Mend::SendTakedown => announce::again(tx, &account?, TaskKind::Takedown),
        Mend::SendActivation => announce::again(tx, &account?, TaskKind::Activation),
    }
}
