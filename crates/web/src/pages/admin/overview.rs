//! Answers "is all well?".

use actix_web::web::Data;
use pds_accounts::Error;
use pds_accounts::account::admin::WaitingMail;
use pds_accounts::foundation::tallies::{Period, Span};
use pds_types::{Finding, Verdict};

use super::filter::Choice;
use super::{accounts, invites, naming, tiles};
use crate::checks::{Checks, Report};
use crate::page::{Plot, Tab};
use crate::pages::prelude::*;

const MAILS_SHOWN: i64 = 10;

#[derive(Deserialize)]
struct Query {
    month: Tick,
}

fn checks(request: &PageRequest) -> PageResult<&Checks> {
    let checks = request.http.app_data::<Data<Checks>>();
    Ok(checks.ok_or_else(|| Error::internal("the app has no checks"))?)
}

pub async fn show(request: &PageRequest, operator: Operator) -> PageResult<Page> {
    if !request.query::<Choice>()?.find.is_empty() {
        return accounts::show(request, operator).await;
    }
    let report = checks(request)?.report(request.accounts.now()).await;
    let findings = report
        .as_ref()
        .map(|it| it.findings.clone())
        .unwrap_or_default();
    let mut page = Page::for_operator(message!("overview"));
    if let Some(end) = request.accounts.sign_up().budget_spent_until().await? {
        let wave = link(
            paths::ADMIN_ACCOUNTS,
            &[("since", "1d"), ("uninvited", "on")],
        );
        page = page
            .callout(Tone::Warning, message!("admin-flood", time = date(end)))
            .button(wave, message!("admin-flood-review"));
    }
    page = page.tiles(tiles::all(request, &findings).await?);
    page = with_findings(page, request, report);
    page = with_plots(page, request).await?;

    let find = Form::new("find", message!("admin-search"))
        .field(Field::text("find", message!("admin-find")).optional())
        .in_a_line();
    let invite = Form::new("invite", message!("admin-invite-one"))
        .hidden("count", "1")
        .hidden("uses", "1");
    page = page
        .half(message!("admin-accounts"))
        .form(find.quiet())
        .form(invite.quiet());
    with_mail(page, request).await
}

fn with_findings(page: Page, request: &PageRequest, report: Option<Report>) -> Page {
    let page = page.heading(message!("admin-checks"));
    let Some(Report { findings, made_at }) = report else {
        return page.actions(
            Some(message!("admin-checking")),
            [Some((
                paths::ADMIN.to_owned(),
                message!("admin-check-again"),
            ))],
        );
    };
    let (mut troubles, passed): (Vec<_>, Vec<_>) = findings
        .0
        .into_iter()
        .partition(|it| it.result != Verdict::Ok);
    troubles.sort_by_key(|it| std::cmp::Reverse(it.result));
    let worst = troubles.first().map_or(Verdict::Ok, |it| it.result);
    let trouble = |Finding {
                       check,
                       result,
                       detail,
                   }| {
        Row::new(Message::literal(check))
            .icon(Icon::Alert)
            .state(tiles::state_of(result))
            .detail(Message::Literal(detail))
    };
    let line = |it: Finding| message!("pair", name = it.check, value = &it.detail);
    let passed = Row::new(message!("admin-checks-passed", count = passed.len()))
        .details(passed.into_iter().map(line))
        .folded();
    let again = Row::new(message!("admin-checked", time = when(request, made_at)))
        .form(Form::new("check", message!("admin-check-again")).quiet());
    page.state(tiles::state_of(worst))
        .rows(troubles.into_iter().map(trouble).chain([passed, again]))
}

async fn with_plots(page: Page, request: &PageRequest) -> PageResult<Page> {
    let Tick(is_month) = request.query::<Query>()?.month;
    let span = if is_month { Span::Month } else { Span::TwoDays };
    let periods = request.accounts.tallies().over(span).await?;
    let plot = |title, tone, count: fn(&Period) -> i64| Plot {
        title,
        tone,
        periods: periods
            .iter()
            .map(|it| (date(it.start), count(it)))
            .collect(),
    };
    let tab = |month: &str, text| Tab {
        href: link(paths::ADMIN, &[("month", month)]),
        text,
        count: None,
        is_current: month.is_empty() != is_month,
    };
    Ok(page
        .heading(message!("activity-title"))
        .tabs([
            tab("", message!("admin-by-hour")),
            tab("1", message!("admin-by-day")),
        ])
        .plots([
            plot(message!("admin-sign-ups"), Tone::Info, |it| it.sign_ups),
            plot(message!("admin-failed-logins"), Tone::Warning, |it| {
                it.failed_logins
            }),
        ]))
}

async fn with_mail(page: Page, request: &PageRequest) -> PageResult<Page> {
    let waiting = request.accounts.admin().waiting_mail(MAILS_SHOWN).await?;
    let row = |mail: &WaitingMail| {
        Row::new(at_handle(&mail.account))
            .detail(message!(
                "admin-mail-tries",
                count = mail.attempts,
                time = date(mail.due_at)
            ))
            .link(naming::url(&mail.account), message!("open"))
    };
    Ok(page
        .half(message!("admin-mail"))
        .rows_or_none(waiting.iter().map(row)))
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    #[serde(alias = "")]
    Find {
        find: String,
    },
    Invite(invites::Wanted),
    Check,
}

pub async fn submit(
    request: &PageRequest,
    Operator(requester): Operator,
    action: Action,
) -> PageResult<Answer> {
    match action {
        Action::Find { find } => Ok(Answer::GoTo(link(
            paths::ADMIN_ACCOUNTS,
            &[("find", find.trim())],
        ))),
        Action::Invite(wanted) => invites::make(request, &requester, wanted).await,
        Action::Check => {
            checks(request)?.forget();
            Ok(Answer::GoTo(paths::ADMIN.to_owned()))
        }
    }
}
