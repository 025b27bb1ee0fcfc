use pds_accounts::RequestContext;
use pds_accounts::account::sign_up::invites::{InviteView, sign_up_link};
use pds_types::Did;

use crate::pages::prelude::*;

const PAGE_SIZE: i64 = 50;
const MOST_AT_ONCE: u16 = 100;
const MOST_USES: u16 = 10_000;

#[derive(Deserialize)]
struct Query {
    cursor: String,
}

pub async fn show(request: &PageRequest, _: Operator) -> PageResult<Page> {
    let number = |name, label| Field::text(name, label).holding("1").numeric();
    let make = Form::new("invite", message!("admin-invites-make"))
        .field(number("count", message!("admin-invites-count")))
        .field(number("uses", message!("admin-invites-uses")))
        .in_a_line();
    let Query { cursor } = request.query()?;
    let (invites, next) = request
        .accounts
        .invites()
        .page(false, given(&cursor), PAGE_SIZE)
        .await?;
    let mut rows = Vec::new();
    for invite in invites {
        rows.push(row(request, invite).await?);
    }
    let titles = [
        message!("invite-code"),
        message!("status"),
        message!("admin-invite-uses"),
        message!("admin-time"),
        message!("admin-invite-link"),
        message!("manage"),
    ];
    let table = Table {
        name: message!("admin-invites"),
        columns: titles.map(Column::new).into(),
        rows,
        selection: None,
    };
    let older = next.map(|next| {
        (
            link(paths::ADMIN_INVITES, &[("cursor", &next)]),
            message!("older"),
        )
    });
    Ok(Page::for_operator(message!("admin-invites"))
        .form(make)
        .table(table, message!("none-yet"))
        .actions(None, [older]))
}

async fn row(request: &PageRequest, invite: InviteView) -> PageResult<TableRow> {
    let owner = match invite.for_account.parse::<Did>() {
        Ok(did) => request.accounts.find(did).await?,
        Err(_) => None,
    };
    let is_withdrawn =
        invite.disabled || owner.as_ref().is_some_and(|it| it.status.is_restricted());
    let is_usable = !is_withdrawn && invite.used < invite.available;
    let state = match (is_usable, is_withdrawn) {
        (true, _) => (Tone::Good, message!("status-active")),
        (_, true) => (Tone::Neutral, message!("admin-invite-disabled")),
        _ => (Tone::Neutral, message!("admin-invite-used")),
    };
    let url = is_usable.then(|| sign_up_link(request.accounts.config(), &invite.code));
    let invited = link(paths::ADMIN_ACCOUNTS, &[("invite", &invite.id.to_string())]);
    let disable = Form::new("disable", message!("admin-invite-disable"))
        .asking(message!("ask-disable-invite"))
        .hidden("code", &invite.code);
    Ok(TableRow::of([
        Cell::new(Message::literal(&invite.code))
            .link(url.clone())
            .note(owner.as_ref().map(at_handle)),
        Cell::new(None).badge(state),
        Cell::new(message!(
            "admin-invite-count",
            count = invite.used,
            most = invite.available
        ))
        .link((!invite.uses.is_empty()).then_some(invited)),
        Cell::new(when(request, invite.created_at)),
        url.map_or_else(Cell::default, |url| {
            Cell::default().copying(message!("admin-invite-copy"), url)
        }),
        match is_usable {
            true => Cell::default().form(disable.dangerous()),
            false => Cell::default(),
        },
    ]))
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    Invite(Wanted),
    Disable { code: String },
}

#[derive(Deserialize)]
pub struct Wanted {
    count: String,
    uses: String,
}

pub async fn submit(
    request: &PageRequest,
    Operator(requester): Operator,
    action: Action,
) -> PageResult<Answer> {
    match action {
        Action::Invite(wanted) => make(request, &requester, wanted).await,
        Action::Disable { code } => {
            request
                .accounts
                .invites()
                .disable(&requester, &[code], Vec::new())
                .await?;
            done(paths::ADMIN_INVITES, "saved")
        }
    }
}

pub async fn make(
    request: &PageRequest,
    requester: &RequestContext,
    wanted: Wanted,
) -> PageResult<Answer> {
    let count = parse_count(&wanted.count, MOST_AT_ONCE)?.into();
    let uses = parse_count(&wanted.uses, MOST_USES)?.into();
    let made = request
        .accounts
        .invites()
        .create(requester, Vec::new(), count, uses)
        .await?;
    let codes = Vec::from_iter(made.iter().flat_map(|(_, codes)| codes).map(String::as_str));
    let mut page =
        Page::for_operator(message!("admin-invites")).secret("invite-codes", codes.iter().copied());
    if let [code] = codes[..] {
        let url = sign_up_link(request.accounts.config(), code);
        page = page.heading(message!("admin-invite-link")).literal(&url);
    }
    Ok(page
        .button(paths::ADMIN_INVITES, message!("finished"))
        .into())
}
