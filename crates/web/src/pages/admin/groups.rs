use pds_accounts::{Account, Error};
use pds_types::{Identifier, Slug};

use super::admission::operator;
use crate::pages::prelude::*;

const PAGE_SIZE: i64 = 100;

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    operator(request).await?;
    let add = Form::new("add", words!("admin-group-add"))
        .field(Field::text("group", words!("admin-group")))
        .field(Field::text("member", words!("identifier")));
    let mut page = Page::signed_in(words!("admin-groups"))
        .link(paths::ADMIN, words!("admin-title"))
        .form(add);

    let cursor = Some(request.parameter("cursor")).filter(|cursor| !cursor.is_empty());
    let (members, next) = request.accounts.groups().members(cursor, PAGE_SIZE).await?;
    for of_one_group in members.chunk_by(|(first, _), (second, _)| first == second) {
        if let Some((group, _)) = of_one_group.first() {
            page = page
                .heading(Words::literal(group))
                .rows(of_one_group.iter().map(member_row));
        }
    }
    Ok(match next {
        Some(next) => page.link(
            link(paths::ADMIN_GROUPS, &[("cursor", &next)]),
            words!("more"),
        ),
        None => page,
    })
}

fn member_row((group, account): &(Slug, Account)) -> Row {
    let remove = Form::new("remove", words!("admin-group-remove"))
        .hidden("group", group.as_str())
        .hidden("member", account.did.as_str());
    Row::new(at_handle(account)).form(remove.quiet())
}

pub async fn submit(request: &PageRequest) -> Outcome<Answer> {
    let origin = operator(request).await?;
    let accounts = &request.accounts;
    let group = request.parse("group", words!("error-group-name"))?;
    let member = accounts.handles().complete(request.field("member"));
    let member: Identifier = member.parse().map_err(|_| Error::AccountNotFound)?;
    let groups = accounts.groups();
    match request.field("do") {
        "add" => {
            let account = accounts.get_for_a_right(member).await?;
            groups.add(&origin, group, &account).await?
        }
        "remove" => {
            let account = accounts.get(member).await?;
            groups.remove(&origin, group, &account).await?
        }
        _ => return Err(unknown_form()),
    }
    done(paths::ADMIN_GROUPS, "saved")
}
