//! The overview's tiles, each of which says how one part is doing.

use std::time::Duration;

use pds_accounts::Accounts;
use pds_accounts::account::admin::search::AccountFilter;
use pds_accounts::hosts::registry::Host;
use pds_types::{DAY, Findings, Verdict};

use super::filter;
use crate::page::Tile;
use crate::pages::prelude::*;

/// A host that takes longer is not well, and must not hold up the page that says so.
const HOST_PATIENCE: Duration = Duration::from_secs(2);

/// `findings` are empty while the first checks are under way.
pub async fn all(request: &PageRequest, findings: &Findings) -> PageResult<Vec<Tile>> {
    let accounts = &request.accounts;
    let mut tiles = vec![sign_ups(accounts).await?];
    let hosts = accounts.hosts().list().await?;
    for tile in futures_util::future::join_all(hosts.iter().map(|it| host(accounts, it))).await {
        tiles.push(tile?);
    }
    tiles.extend([
        mail(accounts, findings).await?,
        relay(accounts, findings),
        backup(request, findings).await?,
    ]);
    Ok(tiles)
}

pub fn state_of(verdict: Verdict) -> (Tone, Message) {
    match verdict {
        Verdict::Ok => (Tone::Good, message!("admin-well")),
        Verdict::Warning => (Tone::Warning, message!("admin-warning")),
        Verdict::Failed => (Tone::Bad, message!("admin-failed")),
    }
}

fn tile(icon: Icon, title: Message, (tone, value): (Tone, Message)) -> Tile {
    Tile {
        icon,
        title,
        href: None,
        tone,
        value,
        details: Vec::new(),
    }
}

fn checked(findings: &Findings, check: &str) -> (Tone, Message) {
    let verdict = findings.worst_of(check);
    verdict.map_or((Tone::Neutral, Message::literal("…")), state_of)
}

async fn sign_ups(accounts: &Accounts) -> PageResult<Tile> {
    let search = accounts.search();
    let undeleted = AccountFilter {
        statuses: filter::undeleted(),
        ..AccountFilter::default()
    };
    let all = search.count(&undeleted).await?;
    let new = AccountFilter {
        created_after: Some(accounts.now() - DAY),
        ..undeleted
    };
    Ok(Tile {
        href: Some(paths::ADMIN_ACCOUNTS.to_owned()),
        details: vec![message!(
            "admin-new-today",
            count = search.count(&new).await?
        )],
        ..tile(
            Icon::Person,
            message!("admin-accounts"),
            (Tone::Neutral, Message::literal(all)),
        )
    })
}

async fn host(accounts: &Accounts, host: &Host) -> PageResult<Tile> {
    let hosts = accounts.hosts();
    let backlog = hosts.backlog(host).await?;
    let (state, version) = match tokio::time::timeout(HOST_PATIENCE, hosts.health(host)).await {
        Ok(Ok(version)) if backlog.stuck > 0 => (state_of(Verdict::Warning), version),
        Ok(Ok(version)) => (state_of(Verdict::Ok), version),
        _ => ((Tone::Bad, message!("admin-no-answer")), None),
    };
    let version = version.or(host.abilities.version.clone());
    let details = [
        (!host.is_behind_us()).then(|| Message::literal(&host.url)),
        version.map(|it| message!("admin-version", version = &it)),
        Some(message!(
            "admin-host",
            accounts = host.accounts,
            backlog = backlog.waiting
        )),
        (!host.open).then(|| message!("admin-host-closed")),
    ];
    Ok(Tile {
        details: details.into_iter().flatten().collect(),
        ..tile(Icon::Server, Message::literal("PDS"), state)
    })
}

async fn mail(accounts: &Accounts, findings: &Findings) -> PageResult<Tile> {
    let sender = accounts.mail_sender();
    let next = accounts.admin().waiting_mail(1).await?;
    let state = match checked(findings, "mail") {
        _ if sender.only_logs() => (Tone::Warning, message!("admin-not-set-up")),
        (Tone::Good, _) if next.iter().any(|mail| mail.attempts > 1) => state_of(Verdict::Warning),
        state => state,
    };
    Ok(Tile {
        details: vec![message!(
            "admin-mail-waiting",
            count = sender.backlog().await?
        )],
        ..tile(Icon::Mail, message!("email"), state)
    })
}

fn relay(accounts: &Accounts, findings: &Findings) -> Tile {
    let relays = &accounts.config().relays;
    let (state, details) = match relays.is_empty() {
        true => (
            (Tone::Neutral, message!("admin-not-set-up")),
            vec![Message::literal("PDS_CRAWLERS")],
        ),
        false => (
            checked(findings, "relay"),
            relays.iter().map(|it| Message::literal(&it.url)).collect(),
        ),
    };
    Tile {
        details,
        ..tile(Icon::Relay, message!("admin-relay"), state)
    }
}

async fn backup(request: &PageRequest, findings: &Findings) -> PageResult<Tile> {
    let accounts = &request.accounts;
    let state = match accounts.backup_age().await? {
        Some(age) => (
            checked(findings, "backup").0,
            when(request, accounts.now() - age),
        ),
        None => (Tone::Neutral, message!("none-yet")),
    };
    Ok(tile(Icon::Archive, message!("admin-backup"), state))
}
