//! The audit log.

use std::collections::HashMap;
use std::net::IpAddr;

use pds_accounts::account::activity::AuditFilter;
use pds_accounts::foundation::audit::{ACTIONS, AuditEntry};
use pds_accounts::foundation::audit_subject::Subject;
use pds_accounts::{Actor, Error};
use pds_i18n::came_from;
use pds_types::{Did, Identifier};

use super::filter::{self, optional, optional_time};
use crate::pages::activity;
use crate::pages::prelude::*;

const PAGE_SIZE: i64 = 50;

#[derive(Deserialize)]
struct Query {
    /// Not `account`, which is for mailed links.
    of: String,
    action: String,
    actor: String,
    address: String,
    since: String,
    until: String,
    before: String,
}

pub async fn show(request: &PageRequest, _: Operator) -> PageResult<Page> {
    let query: Query = request.query()?;
    let page = Page::for_operator(message!("admin-audit")).form(form(request, &query));
    let filter = match filter_of(request, &query).await {
        Ok(filter) => filter,
        Err(refusal) => return filter::refused(page, refusal),
    };
    let activity = request.accounts.activity();
    let (entries, next) = activity
        .page(filter, optional(&query.before)?, PAGE_SIZE)
        .await?;
    let older = next.map(|id| {
        let pairs = [
            ("of", &*query.of),
            ("action", &query.action),
            ("actor", &query.actor),
            ("address", &query.address),
            ("since", &query.since),
            ("until", &query.until),
            ("before", &id.to_string()),
        ];
        (link(paths::ADMIN_AUDIT, &pairs), message!("older"))
    });
    Ok(page
        .table(table(request, entries).await?, message!("none"))
        .actions(None, [older]))
}

fn form(request: &PageRequest, query: &Query) -> Form {
    let text = |name, label, value| Field::text(name, label).holding(value).optional();
    let or_all = |choices: Vec<(&'static str, Message)>| {
        [vec![("", message!("admin-all"))], choices].concat()
    };
    let mut actions = Vec::from_iter(ACTIONS.iter().map(|&it| (it, activity::title(it))));
    actions.sort_by_cached_key(|(_, title)| request.language.get().translate(title));
    let actors = Actor::ALL.map(|it| (it.as_str(), Message::literal(it.as_str())));
    Form::new("filter", message!("admin-search"))
        .posting_to(Target::Query(paths::ADMIN_AUDIT))
        .field(text("of", message!("identifier"), &query.of))
        .field(
            Field::choice("action", message!("admin-event"), or_all(actions))
                .holding(&query.action),
        )
        .more_field(
            Field::choice("actor", message!("admin-actor"), or_all(actors.into()))
                .holding(&query.actor),
        )
        .more_field(text("address", message!("admin-ip"), &query.address))
        .more_field(
            text("since", message!("admin-since"), &query.since).hint(message!("admin-time-hint")),
        )
        .more_field(text("until", message!("admin-until"), &query.until))
}

async fn filter_of(request: &PageRequest, query: &Query) -> PageResult<AuditFilter> {
    let (accounts, now) = (&request.accounts, request.accounts.now());
    let mut account = None;
    if let Some(typed) = given(&query.of) {
        let name = accounts.handles().complete(typed).parse::<Identifier>();
        account = Some(
            accounts
                .get(name.map_err(|_| Error::AccountNotFound)?)
                .await?
                .id,
        );
    }
    let address = given(&query.address).map(|typed| parse::<IpAddr>(typed, message!("error-ip")));
    Ok(AuditFilter {
        account,
        action: optional(&query.action)?,
        actor: optional(&query.actor)?,
        address: address.transpose()?.map(|address| address.to_string()),
        since: optional_time(&query.since, now)?,
        until: optional_time(&query.until, now)?,
    })
}

pub async fn table(request: &PageRequest, entries: Vec<AuditEntry>) -> PageResult<Table> {
    let mut operators = HashMap::<Did, Message>::new();
    for did in entries.iter().filter_map(|it| it.row.operator_did.as_ref()) {
        if !operators.contains_key(did) {
            let account = request.accounts.find(did).await?;
            operators.insert(
                did.clone(),
                account.as_ref().map_or(Message::literal(did), at_handle),
            );
        }
    }
    let row = |AuditEntry {
                   did, handle, row, ..
               }| {
        let name = handle
            .map(|handle| format!("@{handle}"))
            .or(did.as_ref().map(Did::to_string));
        let page = did.map(|did| link(paths::ADMIN_ACCOUNT, &[("did", did.as_str())]));
        // The log's own English, where we have no translation.
        let remark = activity::remark(&row).or(row.detail.as_ref().map(Message::literal));
        let details = match Subject::of(&row).map(activity::describe) {
            Some(subject) if row.subject.is_some() => vec![remark, Some(subject)],
            subject => vec![subject.or(remark)],
        };
        let details = details
            .into_iter()
            .flatten()
            .reduce(|name, value| message!("pair", name = name, value = value));
        let operator = row.operator_did.as_ref().and_then(|did| operators.get(did));
        TableRow::of([
            Cell::new(activity::title(&row.action)).note(details),
            Cell::new(name.map(Message::Literal)).link(page),
            Cell::new(operator.cloned().unwrap_or(Message::Literal(row.actor)))
                .note(came_from(row.address, row.user_agent)),
            Cell::new(when(request, row.created_at)),
        ])
    };
    let titles = [
        message!("admin-event"),
        message!("admin-account"),
        message!("admin-actor"),
        message!("admin-time"),
    ];
    Ok(Table {
        name: message!("admin-audit"),
        columns: titles.map(Column::new).into(),
        rows: entries.into_iter().map(row).collect(),
        selection: None,
    })
}
