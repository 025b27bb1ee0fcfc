use pds_accounts::Account;
use pds_accounts::account::admin::WaitingMail;
use pds_types::Identifier;

use crate::pages::prelude::*;

const PAGE_SIZE: i64 = 20;
const MOST_INVITES: u16 = 100;

#[derive(Deserialize)]
struct Query {
    find: String,
    cursor: String,
}

pub async fn show(request: &PageRequest, _: Operator) -> PageResult<Page> {
    let query: Query = request.query()?;
    let wanted = query.find.as_str();
    let search = Field::text("find", message!("admin-find")).hint(message!("admin-find-hint"));
    let search =
        Form::new("find", message!("admin-search")).field(search.holding(wanted).optional());
    let mut page = Page::for_operator(message!("admin-title")).form(search);

    let (accounts, next) = find(request, wanted, given(&query.cursor)).await?;
    if accounts.is_empty() {
        page = page.text(message!("error-no-account"));
    }
    page = page.rows(accounts.iter().map(account_row));
    if let Some(next) = next {
        page = page.link(
            link(paths::ADMIN, &[("find", wanted), ("cursor", &next)]),
            message!("more"),
        );
    }

    let invites = Form::new("invite", message!("admin-invites-make"))
        .field(
            Field::text("count", message!("admin-invites-count"))
                .holding("1")
                .numeric(),
        )
        .field(
            Field::text("uses", message!("admin-invites-uses"))
                .holding("1")
                .numeric(),
        );
    page = page
        .heading(message!("admin-invites"))
        .form(invites.quiet());
    with_hosts(with_mail(page, request).await?, request).await
}

/// The account that has that name, or else those whose address starts so.
async fn find(
    request: &PageRequest,
    wanted: &str,
    cursor: Option<&str>,
) -> PageResult<(Vec<Account>, Option<String>)> {
    let accounts = &request.accounts;
    let completed = accounts.handles().complete(wanted);
    for name in [wanted, &completed] {
        if let Ok(name) = name.parse::<Identifier>()
            && let Some(account) = accounts.find(name).await?
        {
            return Ok((vec![account], None));
        }
    }
    Ok(accounts
        .admin()
        .search(Some(wanted), cursor.map(str::to_owned), PAGE_SIZE)
        .await?)
}

fn account_row(account: &Account) -> Row {
    let row = Row::new(at_handle(account));
    let row = match account.status.is_active() {
        true => row,
        false => row.state(super::account::state_of(account.status)),
    };
    row.detail(account.email.as_ref().map(Message::literal))
        .link(super::account::url(account), message!("open"))
}

async fn with_mail(page: Page, request: &PageRequest) -> PageResult<Page> {
    let backlog = request.accounts.mail_sender().backlog().await?;
    let waiting = request.accounts.admin().waiting_mail(PAGE_SIZE).await?;
    let row = |WaitingMail {
                   account,
                   attempts,
                   due_at,
               }| {
        Row::new(at_handle(&account)).detail(message!(
            "admin-mail-tries",
            count = attempts,
            time = date(due_at)
        ))
    };
    Ok(page
        .heading(message!("admin-mail"))
        .text(message!("admin-mail-waiting", count = backlog))
        .rows(waiting.into_iter().map(row)))
}

async fn with_hosts(page: Page, request: &PageRequest) -> PageResult<Page> {
    let hosts = request.accounts.hosts();
    let mut rows = Vec::new();
    for host in hosts.list().await? {
        let backlog = hosts.backlog(&host).await?.waiting;
        let row = Row::new(Message::literal(host.address()))
            .badge((!host.open).then(|| message!("admin-host-closed")))
            .detail(message!(
                "admin-host",
                accounts = host.accounts,
                backlog = backlog
            ));
        rows.push(row);
    }
    let page = page.heading(message!("admin-hosts"));
    Ok(if rows.is_empty() {
        page.text(message!("none"))
    } else {
        page.rows(rows)
    })
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    #[serde(alias = "")]
    Find {
        find: String,
    },
    Invite {
        count: String,
        uses: String,
    },
}

pub async fn submit(
    request: &PageRequest,
    Operator(requester): Operator,
    action: Action,
) -> PageResult<Answer> {
    let (count, uses) = match action {
        Action::Find { find } => {
            return Ok(Answer::GoTo(link(paths::ADMIN, &[("find", find.trim())])));
        }
        Action::Invite { count, uses } => (count, uses),
    };
    let number = |typed: String| parse_count(&typed, MOST_INVITES).map(i64::from);
    let invites = request.accounts.invites();
    let made = invites
        .create(&requester, Vec::new(), number(count)?, number(uses)?)
        .await?;
    Ok(Page::for_operator(message!("admin-invites"))
        .secret(
            "invite-codes",
            made.iter().flat_map(|(_, codes)| codes).map(String::as_str),
        )
        .button(paths::ADMIN, message!("finished"))
        .into())
}
