use pds_accounts::account::admin::search::{AccountFilter, AccountOrder};
use pds_accounts::apps::openid::groups::Group;
use pds_accounts::sessions::requirement::{self, Requirement};
use pds_accounts::{Account, Error};
use pds_types::{Identifier, Slug, text};

use super::filter::optional;
use super::naming;
use super::pager::{PAGE_SIZE, Pager};
use crate::pages::prelude::*;

const MOST_GRACE_DAYS: u16 = 365;

#[derive(Deserialize)]
struct Query {
    /// The one group to show.
    name: String,
}

pub fn url(group: &Slug) -> String {
    link(paths::ADMIN_GROUPS, &[("name", group.as_str())])
}

pub async fn show(request: &PageRequest, _: Operator) -> PageResult<Page> {
    let Query { name } = request.query()?;
    let groups = request.accounts.groups();
    if let Some(name) = optional(&name)? {
        let (group, members) = groups.named(&name).await?;
        let page = with_settings(&group, members);
        return with_members(page, request, &group, members).await;
    }
    let row = |(group, members): (Group, i64)| {
        let required = group.requirement.map(requirement::label);
        Row::new(Message::literal(&group.name))
            .icon(Icon::People)
            .detail(message!(
                "pair",
                name = message!("admin-members"),
                value = members
            ))
            .detail(
                required.map(|it| message!("pair", name = message!("admin-requires"), value = it)),
            )
            .link(url(&group.name), message!("manage"))
    };
    let create = Form::new("create", message!("admin-group-create"))
        .field(Field::text("group", message!("name")))
        .in_a_line();
    Ok(Page::for_operator(message!("admin-groups"))
        .text(message!("admin-groups-text"))
        .form(create)
        .rows(groups.list().await?.into_iter().map(row)))
}

fn with_settings(group: &Group, members: i64) -> Page {
    let about_it = |form: Form| form.hidden("group", group.name.as_str());
    let requirements = Requirement::ALL
        .iter()
        .map(|&it| (it.as_str(), requirement::label(it)));
    let choices = [("", message!("admin-requires-nothing"))]
        .into_iter()
        .chain(requirements)
        .collect();
    let days = group.requirement.map_or(14, |_| group.grace_days);
    let require = Form::new("require", message!("save"))
        .field(
            Field::choice("requirement", message!("admin-requires"), choices)
                .holding(group.requirement.map_or("", Requirement::as_str)),
        )
        .field(
            Field::text("days", message!("admin-grace"))
                .holding(&days.to_string())
                .hint(message!("admin-grace-hint"))
                .numeric(),
        );
    let add = Form::new("add", message!("admin-group-add"))
        .field(Field::text("member", message!("identifier")));
    let page = Page::for_operator(Message::literal(&group.name))
        .under(paths::ADMIN_GROUPS, message!("admin-groups"))
        .half(message!("nav-signing-in"))
        .form(about_it(require))
        .half(message!("admin-group-add"))
        .form(about_it(add).quiet());
    match members {
        0 => page.form(about_it(Form::new("delete", message!("admin-group-delete"))).quiet()),
        _ => page,
    }
}

async fn with_members(
    page: Page,
    request: &PageRequest,
    group: &Group,
    count: i64,
) -> PageResult<Page> {
    let pager = Pager::of(request)?;
    let filter = AccountFilter {
        group: Some(group.name.clone()),
        ..AccountFilter::default()
    };
    let members = request
        .accounts
        .search()
        .page(&filter, AccountOrder::Handle, pager.skip, PAGE_SIZE)
        .await?;
    let mut rows = Vec::new();
    for member in &members {
        rows.push(member_row(request, &group.name, member).await?);
    }
    let from = |skip: i64| format!("{}&skip={skip}", url(&group.name));
    let titles = [
        message!("handle"),
        message!("email-address"),
        message!("nav-signing-in"),
        message!("manage"),
    ];
    let table = Table {
        name: message!("admin-members"),
        columns: titles.map(Column::new).into(),
        rows,
        selection: None,
    };
    let page = page
        .heading(message!("admin-members"))
        .table(table, message!("none-yet"));
    Ok(pager.add_to(page, members.len(), count, from))
}

async fn member_row(
    request: &PageRequest,
    group: &Slug,
    account: &Account,
) -> PageResult<TableRow> {
    let remove = Form::new("remove", message!("admin-group-remove"))
        .hidden("group", group.as_str())
        .hidden("member", account.did.as_str());
    let standing = match request.accounts.groups().unmet_by(account).await? {
        Some(demand) => Cell::default()
            .badge((Tone::Warning, message!("admin-not-set-up")))
            .note(message!("admin-due", time = date(demand.due_at))),
        None => Cell::default().badge((Tone::Good, message!("admin-well"))),
    };
    Ok(TableRow::of([
        Cell::new(at_handle(account)).link(naming::url(account)),
        Cell::new(account.email.as_ref().map(Message::literal)),
        standing,
        Cell::default().form(remove.quiet()),
    ]))
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    Create {
        group: String,
    },
    Delete {
        group: String,
    },
    Require {
        group: String,
        requirement: String,
        days: String,
        /// Needed for no days at all.
        sure: Tick,
    },
    Add {
        group: String,
        member: String,
    },
    Remove {
        group: String,
        member: String,
    },
}

pub async fn submit(
    request: &PageRequest,
    Operator(requester): Operator,
    action: Action,
) -> PageResult<Answer> {
    let (Action::Create { group }
    | Action::Delete { group }
    | Action::Require { group, .. }
    | Action::Add { group, .. }
    | Action::Remove { group, .. }) = &action;
    let group: Slug = parse(group, message!("error-group-name"))?;
    let page = format!("{}&done=saved", url(&group));
    let accounts = &request.accounts;
    let name_of = |member: &str| {
        accounts
            .handles()
            .complete(member)
            .parse::<Identifier>()
            .map_err(|_| Error::AccountNotFound)
    };
    let groups = accounts.groups();
    match action {
        Action::Create { .. } => groups.create(&requester, group).await?,
        Action::Delete { .. } => {
            groups.delete(&requester, group).await?;
            return done(paths::ADMIN_GROUPS, "saved");
        }
        Action::Require {
            requirement,
            days,
            sure,
            ..
        } => {
            let days = match text::normalize_ascii(&days).as_str() {
                "0" if !requirement.is_empty() && !sure.0 => {
                    return Ok(ask_about_no_grace(&group, &requirement).into());
                }
                "0" => 0,
                days => parse_count(days, MOST_GRACE_DAYS)?,
            };
            groups
                .require(&requester, group, optional(&requirement)?, days)
                .await?
        }
        Action::Add { member, .. } => {
            let account = accounts.get_for_a_right(name_of(&member)?).await?;
            groups.add(&requester, group, &account).await?
        }
        Action::Remove { member, .. } => {
            let account = accounts.get(name_of(&member)?).await?;
            groups.remove(&requester, group, &account).await?
        }
    }
    Ok(Answer::GoTo(page))
}

fn ask_about_no_grace(group: &Slug, requirement: &str) -> Page {
    let form = Form::new("require", message!("confirm"))
        .hidden("group", group.as_str())
        .hidden("requirement", requirement)
        .hidden("days", "0")
        .hidden("sure", "on");
    Page::for_operator(Message::literal(group))
        .under(url(group), message!("cancel"))
        .callout(Tone::Warning, message!("ask-no-grace"))
        .form(form.dangerous())
}
