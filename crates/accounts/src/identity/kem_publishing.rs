//! Puts one account's KEM key into its DID document.
//!
//! Every step can be repeated, so an attempt that is cut off is finished by the next.

use std::sync::Arc;

use pds_identity::plc::{Head, Operation};
use pds_identity::{Resolver, key_in};
use pds_mail::Letter;
use pds_store as store;
use pds_store::accounts::AccountId;
use pds_store::hosts::Host;
use pds_store::kem_keys::KemOutcome;
use pds_types::AccountStatus;

use super::plc_log;
use crate::foundation::context::Context;
use crate::foundation::outbox;
use crate::foundation::transaction::Transaction;
use crate::hosts::calls;
use crate::hosts::entryway_client::EntrywayClient;
use crate::hosts::payer::Payer;
use crate::{Account, Error, RequestContext, Result};

pub(super) async fn publish(
    context: &Arc<Context>,
    resolver: &Resolver,
    id: AccountId,
) -> Result<()> {
    let found = context.store.read(move |db| store::accounts::get(db, id));
    let Some(account) = found.await? else {
        return Ok(());
    };
    let host = calls::host_of(context, &account).await?;
    let host = host.filter(|host| host.abilities.has_spaces && account.status.is_active());
    // Activation, or its turn, brings it up again.
    let Some(host) = host else {
        let wait = move |db: &mut store::Tx| {
            let outcome = store::kem_keys::outcome(db, id)?;
            store::kem_keys::put(db, id, outcome, None)
        };
        return Ok(context.store.write(wait).await?);
    };

    let client = EntrywayClient::new(context, &host, Payer::Account(&account.did));
    let failed = |error| Error::host(&host, error);
    let key = client.kem_key_of(&account.did).await.map_err(failed)?;
    let outcome = match account.did.is_plc() {
        true => add_to_log(context, &account, &host, &key).await?,
        false => look_in_document(resolver, &account, &key).await?,
    };
    if outcome == KemOutcome::Published {
        client
            .announce_kem_key(&account.did)
            .await
            .map_err(failed)?;
    }
    context
        .transaction(&RequestContext::SYSTEM, move |tx| {
            record(tx, &account, outcome, key)
        })
        .await
}

/// It changes nothing else that the identity states.
async fn add_to_log(
    context: &Arc<Context>,
    account: &Account,
    host: &Host,
    key: &str,
) -> Result<KemOutcome> {
    let head = plc_log::head(context, account).await?;
    let head = head.filter(|head| head.credentials.names_pds(&host.url));
    let (Some(Head { cid, credentials }), Some(directory)) = (head, &context.config.directory)
    else {
        return Ok(KemOutcome::Elsewhere);
    };
    if credentials.kem_key() == Some(key) {
        return Ok(KemOutcome::Published);
    }
    if plc_log::require_our_key(context, &credentials).is_err() {
        return Ok(KemOutcome::NeedsOwner);
    }
    let credentials = credentials.with_kem_key(Some(key));
    let operation = Operation::sign(credentials, Some(cid), &context.keys.rotation)?;
    let published = directory.publish(&account.did, &operation).await;
    published.map_err(Error::directory)?;
    context
        .transaction_on(&RequestContext::SYSTEM, account, move |tx, account| {
            plc_log::append(tx, &account, &operation)
        })
        .await?;
    Ok(KemOutcome::Published)
}

/// The owner of a `did:web` edits its document by hand.
async fn look_in_document(resolver: &Resolver, account: &Account, key: &str) -> Result<KemOutcome> {
    let document = resolver
        .document(&account.did)
        .await
        .map_err(Error::directory)?;
    let stated = document.and_then(|document| key_in(&document, "#atproto_kem"));
    Ok(
        match stated.is_some_and(|stated| stated.to_string() == key) {
            true => KemOutcome::Published,
            false => KemOutcome::NeedsOwner,
        },
    )
}

/// The owner is told of an obstacle once.
fn record(tx: &mut Transaction, seen: &Account, outcome: KemOutcome, key: String) -> Result<()> {
    let account = tx.lock_account(seen.id)?;
    if account.did != seen.did || account.status == AccountStatus::Deleted {
        return Ok(());
    }
    let is_news = store::kem_keys::outcome(tx.db, account.id)? != Some(outcome);
    store::kem_keys::put(tx.db, account.id, Some(outcome), None)?;
    match outcome {
        KemOutcome::NeedsOwner if is_news => {
            outbox::notify(tx, &account, &Letter::AddKemKey { key })
        }
        KemOutcome::Elsewhere if is_news => outbox::notify(tx, &account, &Letter::KemKeyElsewhere),
        _ => Ok(()),
    }
}
