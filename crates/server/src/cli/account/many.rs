//! Listing many accounts, and changing them at once.

use anyhow::Result;
use pds_accounts::account::admin::bulk::{BulkAction, Outcome};
use pds_accounts::account::admin::search::{AccountFilter, AccountOrder};
use pds_accounts::{Account, Accounts, RequestContext};
use pds_types::text;
use serde_json::{Value, json};

use super::details::describe;
use super::selection::Selection;
use crate::cli::terminal::{Terminal, progress_bar};

const PAGE_SIZE: usize = 5000;

#[derive(clap::Args)]
pub struct List {
    /// Only those whose email address starts with this
    #[arg(long, conflicts_with_all = ["search", "count"])]
    email: Option<String>,
    /// oldest, newest, handle, handle-desc, email or email-desc
    #[arg(long)]
    sort: Option<AccountOrder>,
    /// Print only how many there are
    #[arg(long)]
    count: bool,
    #[command(flatten)]
    selection: Selection,
}

pub async fn list(arguments: List, accounts: &Accounts, terminal: Terminal) -> Result<()> {
    let mut filter = arguments.selection.filter(accounts).await?;
    if arguments.count {
        let count = accounts.search().count(&filter).await?;
        return terminal.report(json!({ "count": count }), count);
    }
    let prefix = arguments.email.as_deref().map(text::normalize);
    let prefix = prefix.filter(|prefix| !prefix.is_empty());
    let order = arguments.sort.unwrap_or(match prefix {
        Some(_) => AccountOrder::Email,
        None => AccountOrder::Oldest,
    });
    filter.text = filter.text.or(prefix.clone());
    let is_wanted = |account: &&Account| match (&prefix, &account.email) {
        (Some(prefix), Some(email)) => email.as_str().starts_with(prefix),
        (Some(_), None) => false,
        (None, _) => true,
    };
    let mut rows = Vec::new();
    for offset in (0..).step_by(PAGE_SIZE) {
        let search = accounts.search();
        let page = search
            .page(&filter, order, offset, PAGE_SIZE as i64)
            .await?;
        rows.extend(page.iter().filter(is_wanted).map(describe));
        if page.len() < PAGE_SIZE {
            break;
        }
    }
    terminal.table(&["handle", "email", "status", "did"], rows)
}

pub async fn change(
    action: BulkAction,
    filter: AccountFilter,
    is_dry_run: bool,
    accounts: &Accounts,
    terminal: Terminal,
) -> Result<()> {
    let (verb, done) = match action {
        BulkAction::TakeDown { .. } => ("Take down", "taken down"),
        BulkAction::Restore => ("Restore", "restored"),
        BulkAction::Delete => ("Delete for good", "deleted"),
    };
    let bulk = accounts.bulk();
    let plan = bulk.plan(action, filter).await?;
    let count = plan.ids.len();
    if plan.operators > 0 {
        tracing::warn!("operators who fit, and are left alone: {}", plan.operators);
    }
    if is_dry_run {
        let rows = described(accounts, &plan.ids).await?;
        terminal.table(&["handle", "email", "createdAt", "status", "did"], rows)?;
        eprintln!("Accounts that would be {done}: {count}");
        return Ok(());
    }
    if count > 0 {
        let noun = if count == 1 { "account" } else { "accounts" };
        terminal.confirm(&format!("{verb} {count} {noun}? --dry-run lists them."))?;
    }

    let progress = progress_bar()?;
    progress.set_length(count as u64);
    let advance = |more| progress.inc(more as u64);
    let Outcome { changed, takedown } = bulk.run(&RequestContext::OPERATOR, plan, advance).await?;
    progress.finish_and_clear();
    let mut sentence = format!("Accounts {done}: {changed}.");
    if changed > 0 && !accounts.hosts().list().await?.is_empty() {
        sentence += " The running server tells the PDS, and `doctor` shows how many still wait.";
    }
    if let Some(id) = takedown {
        sentence += &format!("\nTo reverse it: pds-auth account restore --bulk {id}");
    }
    terminal.report(json!({ "changed": changed, "bulk": takedown }), sentence)
}

async fn described(accounts: &Accounts, ids: &[i64]) -> Result<Vec<Value>> {
    let mut rows = Vec::new();
    for ids in ids.chunks(PAGE_SIZE) {
        let filter = AccountFilter {
            among: Some(ids.to_vec()),
            ..AccountFilter::default()
        };
        let search = accounts.search();
        let page = search.page(&filter, AccountOrder::Oldest, 0, PAGE_SIZE as i64);
        rows.extend(page.await?.iter().map(describe));
    }
    Ok(rows)
}

pub async fn takedowns(accounts: &Accounts, terminal: Terminal) -> Result<()> {
    let rows = accounts
        .bulk()
        .reversible()
        .await?
        .into_iter()
        .map(|takedown| {
            json!({
                "id": takedown.id,
                "time": takedown.created_at,
                "accounts": takedown.accounts,
                "ref": takedown.reference,
            })
        });
    terminal.table(&["id", "time", "accounts", "ref"], rows.collect())
}
