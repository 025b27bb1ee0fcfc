use pds_accounts::{Account, Error};
use pds_types::{Identifier, Slug};

use crate::pages::prelude::*;

const PAGE_SIZE: i64 = 100;

#[derive(Deserialize)]
struct Query {
    cursor: String,
}

pub async fn show(request: &PageRequest, _: Operator) -> PageResult<Page> {
    let add = Form::new("add", message!("admin-group-add"))
        .field(Field::text("group", message!("admin-group")))
        .field(Field::text("member", message!("identifier")));
    let mut page = Page::for_operator(message!("admin-groups")).form(add);

    let Query { cursor } = request.query()?;
    let (members, next) = request
        .accounts
        .groups()
        .members(given(&cursor), PAGE_SIZE)
        .await?;
    for of_one_group in members.chunk_by(|(first, _), (second, _)| first == second) {
        if let Some((group, _)) = of_one_group.first() {
            page = page
                .heading(Message::literal(group))
                .rows(of_one_group.iter().map(member_row));
        }
    }
    Ok(match next {
        Some(next) => page.link(
            link(paths::ADMIN_GROUPS, &[("cursor", &next)]),
            message!("more"),
        ),
        None => page,
    })
}

fn member_row((group, account): &(Slug, Account)) -> Row {
    let remove = Form::new("remove", message!("admin-group-remove"))
        .hidden("group", group.as_str())
        .hidden("member", account.did.as_str());
    Row::new(at_handle(account)).form(remove.quiet())
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    Add { group: String, member: String },
    Remove { group: String, member: String },
}

pub async fn submit(
    request: &PageRequest,
    Operator(requester): Operator,
    action: Action,
) -> PageResult<Answer> {
    let (Action::Add { group, member } | Action::Remove { group, member }) = &action;
    let accounts = &request.accounts;
    let group = parse(group, message!("error-group-name"))?;
    let member = accounts.handles().complete(member);
    let member: Identifier = member.parse().map_err(|_| Error::AccountNotFound)?;
    let groups = accounts.groups();
    match action {
        Action::Add { .. } => {
            let account = accounts.get_for_a_right(member).await?;
            groups.add(&requester, group, &account).await?
        }
        Action::Remove { .. } => {
            let account = accounts.get(member).await?;
            groups.remove(&requester, group, &account).await?
        }
    }
    done(paths::ADMIN_GROUPS, "saved")
}
