//! Asks before something is done to many accounts, and does it.

use pds_accounts::account::admin::bulk::{BulkAction, Outcome};
use pds_accounts::account::admin::search::{AccountFilter, AccountOrder};
use pds_crypto::{base32_lower, sha256};

use super::filter::{self, Choice, optional};
use super::naming;
use crate::pages::prelude::*;

const EXAMPLES: i64 = 10;

#[derive(Deserialize)]
struct Query {
    action: String,
}

/// `None` for a query that would find everybody.
fn chosen(request: &PageRequest) -> PageResult<Option<AccountFilter>> {
    let filter = request.query::<Choice>()?.filter(request.accounts.now())?;
    Ok(filter::in_words(&filter).map(|_| filter))
}

pub async fn show(request: &PageRequest, _: Operator) -> PageResult<Page> {
    let back = request.query::<Choice>()?.url(paths::ADMIN_ACCOUNTS, &[]);
    let page = |title| Page::for_operator(title).under(&back, message!("admin-accounts"));
    let Some(filter) = chosen(request)? else {
        return Ok(
            page(message!("admin-accounts")).callout(Tone::Info, message!("admin-bulk-none"))
        );
    };
    let (action, form, text) = match request.query::<Query>()?.action.as_str() {
        "take-down" => (
            BulkAction::TakeDown { reference: None },
            Form::new("take-down", message!("admin-take-down"))
                .field(Field::text("reason", message!("admin-reason")).optional())
                .dangerous(),
            message!("admin-bulk-take-down"),
        ),
        "restore" => (
            BulkAction::Restore,
            Form::new("restore", message!("admin-restore")),
            message!("admin-bulk-restore"),
        ),
        "delete" => (
            BulkAction::Delete,
            Form::new("delete", message!("admin-delete"))
                .field(Field::checkbox("sure", message!("admin-delete-sure")).required())
                .dangerous(),
            message!("admin-bulk-delete"),
        ),
        _ => return Err(Refusal::bad_request()),
    };
    let conditions = filter::in_words(&filter);
    let plan = request.accounts.bulk().plan(action, filter).await?;
    let count = plan.ids.len();
    let mut page = page(message!(
        "admin-on-all",
        action = form.button.clone(),
        count = count
    ));
    page = conditions.into_iter().fold(page, Page::text);
    if plan.operators > 0 {
        page = page.callout(
            Tone::Info,
            message!("admin-bulk-operators", count = plan.operators),
        );
    }
    let Some(newest) = plan.ids.last() else {
        return Ok(page.callout(Tone::Info, message!("admin-bulk-none")));
    };
    // Spread over all of them, as a filter goes wrong at its edges.
    let step = count.div_ceil(EXAMPLES as usize);
    let examples = AccountFilter {
        among: Some(
            plan.ids
                .iter()
                .copied()
                .step_by(step)
                .chain([*newest])
                .collect(),
        ),
        ..AccountFilter::default()
    };
    let search = request.accounts.search();
    let examples = search
        .page(&examples, AccountOrder::Oldest, 0, EXAMPLES + 1)
        .await?;
    let titles = [
        message!("handle"),
        message!("email-address"),
        message!("status"),
        message!("joined"),
    ];
    let table = Table {
        name: message!("admin-accounts"),
        columns: titles.map(Column::new).into(),
        rows: examples.iter().map(|it| naming::row(request, it)).collect(),
        selection: None,
    };
    Ok(page
        .callout(Tone::Warning, text)
        .form(form.hidden("as_shown", fingerprint(&plan.ids)))
        .heading(if examples.len() < count {
            message!("admin-bulk-examples")
        } else {
            message!("admin-accounts")
        })
        .table(table, message!("none")))
}

/// Begins with the newest account, so that whoever joins later is spared without a new question.
fn fingerprint(ids: &[i64]) -> String {
    let digest = base32_lower(&sha256(format!("{ids:?}")));
    format!("{}:{digest}", ids.last().unwrap_or(&0))
}

/// `as_shown` is the [`fingerprint`] of the accounts that the page asked about.
#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    TakeDown { as_shown: String, reason: String },
    Restore { as_shown: String },
    Delete { as_shown: String, sure: Tick },
}

pub async fn submit(
    request: &PageRequest,
    Operator(requester): Operator,
    action: Action,
) -> PageResult<Answer> {
    let (as_shown, action, done) = match action {
        Action::TakeDown { as_shown, reason } => {
            let reference = given(&reason).map(str::to_owned);
            (
                as_shown,
                BulkAction::TakeDown { reference },
                message!("action-bulk-takedown"),
            )
        }
        Action::Restore { as_shown } => (
            as_shown,
            BulkAction::Restore,
            message!("action-bulk-restore"),
        ),
        Action::Delete { as_shown, sure } => {
            sure.require()?;
            (
                as_shown,
                BulkAction::Delete,
                message!("action-bulk-deletion"),
            )
        }
    };
    let up_to = as_shown.split(':').next().unwrap_or_default();
    let (Some(filter), up_to @ Some(_)) = (chosen(request)?, optional(up_to)?) else {
        return Err(Refusal::bad_request());
    };
    let bulk = request.accounts.bulk();
    let plan = bulk.plan(action, AccountFilter { up_to, ..filter }).await?;
    if fingerprint(&plan.ids) != as_shown {
        return Err(Refusal::conflict(message!("error-bulk-changed")));
    }
    let Outcome { changed, takedown } = bulk.run(&requester, plan, drop).await?;

    let mut page = Page::for_operator(done.clone())
        .callout(Tone::Good, message!("pair", name = done, value = changed));
    if !request.accounts.hosts().list().await?.is_empty() {
        page = page.text(message!("admin-bulk-host"));
    }
    let reverse = takedown.map(|id| {
        link(
            paths::ADMIN_BULK,
            &[("action", "restore"), ("bulk", &id.to_string())],
        )
    });
    let links = [
        reverse.map(|href| (href, message!("admin-bulk-reverse"))),
        Some((paths::ADMIN_ACCOUNTS.to_owned(), message!("finished"))),
    ];
    Ok(page.actions(None, links).into())
}
