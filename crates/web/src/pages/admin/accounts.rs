//! The table of accounts.

use pds_accounts::account::admin::bulk::BulkTakedown;
use pds_accounts::account::admin::search::{AccountFilter, AccountOrder};
use pds_accounts::foundation::error::status_label;
use pds_types::AccountStatus;

use super::filter::{self, Choice, optional};
use super::naming;
use super::pager::{PAGE_SIZE, Pager};
use crate::page::{Selection, Tab};
use crate::pages::prelude::*;

#[derive(Deserialize)]
struct Query {
    sort: String,
}

pub async fn show(request: &PageRequest, _: Operator) -> PageResult<Page> {
    let (choice, query): (Choice, Query) = (request.query()?, request.query()?);
    let page = Page::for_operator(message!("admin-accounts")).form(choice.form(request).await?);
    let filter = match choice.filter(request.accounts.now()) {
        Ok(filter) => filter,
        Err(refusal) => return filter::refused(page, refusal),
    };
    let order = optional(&query.sort)?.unwrap_or(AccountOrder::Newest);
    let pager = Pager::of(request)?;

    let search = request.accounts.search();
    let counts = search.count_by_status(&filter).await?;
    let count_of = |is_wanted: &dyn Fn(AccountStatus) -> bool| -> i64 {
        let wanted = counts.iter().filter(|(status, _)| is_wanted(*status));
        wanted.map(|(_, count)| count).sum()
    };
    let found = count_of(&|status| filter.statuses.contains(&status));
    let restricted =
        count_of(&|status| filter.statuses.contains(&status) && status.is_restricted());
    let accounts = search.page(&filter, order, pager.skip, PAGE_SIZE).await?;

    let from = |skip: i64| {
        choice.url(
            paths::ADMIN_ACCOUNTS,
            &[("sort", &query.sort), ("skip", &skip.to_string())],
        )
    };
    let table = Table {
        name: message!("admin-accounts"),
        columns: columns(&choice, order),
        rows: accounts.iter().map(|it| naming::row(request, it)).collect(),
        selection: Some(Selection {
            path: paths::ADMIN_BULK,
            buttons: vec![
                ("take-down", message!("admin-take-down")),
                ("restore", message!("admin-restore")),
                ("delete", message!("admin-delete")),
            ],
        }),
    };
    let page = with_actions_on_all(
        page.tabs(tabs(&choice, &counts)),
        &choice,
        &filter,
        found,
        restricted,
    )
    .table(table, message!("error-no-account"));
    let page = pager.add_to(page, accounts.len(), found, from);
    let takedowns = request.accounts.bulk().reversible().await?;
    Ok(match takedowns.is_empty() {
        true => page,
        false => page
            .heading(message!("action-bulk-takedown"))
            .rows(takedowns.iter().map(|it| takedown_row(request, it))),
    })
}

fn tabs(choice: &Choice, counts: &[(AccountStatus, i64)]) -> Vec<Tab> {
    let tab = |status: &str, text, count| {
        let mut changed = choice.clone();
        changed.status = status.to_owned();
        Tab {
            href: changed.url(paths::ADMIN_ACCOUNTS, &[]),
            text,
            count: Some(count),
            is_current: choice.status == status,
        }
    };
    let undeleted = counts
        .iter()
        .filter(|(status, _)| *status != AccountStatus::Deleted);
    let all = tab(
        "",
        message!("admin-all"),
        undeleted.map(|(_, count)| count).sum(),
    );
    let by_status = counts
        .iter()
        .map(|&(status, count)| tab(status.as_str(), status_label(status), count));
    let by_status = by_status.filter(|tab| tab.is_current || tab.count != Some(0));
    [all].into_iter().chain(by_status).collect()
}

fn columns(choice: &Choice, order: AccountOrder) -> Vec<Column> {
    use AccountOrder::*;
    // The first press sorts by `first`, and the next reverses that.
    let sortable = |title, first: AccountOrder, reversed: AccountOrder| {
        let next = if order == first { reversed } else { first };
        let direction = match order {
            Handle | Email | Oldest => "ascending",
            HandleDescending | EmailDescending | Newest => "descending",
        };
        let href = choice.url(paths::ADMIN_ACCOUNTS, &[("sort", next.as_str())]);
        Column::new(title).sortable(
            href,
            [first, reversed].contains(&order).then_some(direction),
        )
    };
    vec![
        sortable(message!("handle"), Handle, HandleDescending),
        sortable(message!("email-address"), Email, EmailDescending),
        Column::new(message!("status")),
        sortable(message!("joined"), Newest, Oldest),
    ]
}

/// Never for a table that is not filtered.
fn with_actions_on_all(
    page: Page,
    choice: &Choice,
    filter: &AccountFilter,
    found: i64,
    restricted: i64,
) -> Page {
    let Some(conditions) = filter::in_words(filter) else {
        return page;
    };
    let can_change = filter.statuses != [AccountStatus::Deleted];
    let on_all = |action, verb, count: i64| {
        let href = choice.url(paths::ADMIN_BULK, &[("action", action)]);
        (can_change && count > 0)
            .then(|| (href, message!("admin-on-all", action = verb, count = count)))
    };
    page.actions(
        Some(conditions),
        [
            Some((paths::ADMIN_ACCOUNTS.to_owned(), message!("admin-clear"))),
            on_all("take-down", message!("admin-take-down"), found - restricted),
            on_all("restore", message!("admin-restore"), restricted),
            on_all("delete", message!("admin-delete"), found),
        ],
    )
}

fn takedown_row(request: &PageRequest, takedown: &BulkTakedown) -> Row {
    let members = link(paths::ADMIN_ACCOUNTS, &[("bulk", &takedown.id.to_string())]);
    Row::new(message!(
        "pair",
        name = message!("admin-accounts"),
        value = takedown.accounts
    ))
    .icon(Icon::Power)
    .detail(takedown.reference.as_ref().map(Message::literal))
    .detail(when(request, takedown.created_at))
    .link(members, message!("review"))
}
