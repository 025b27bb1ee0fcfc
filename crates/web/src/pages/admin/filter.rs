//! The query that chooses accounts, for the table and for what is done to many.

use pds_accounts::account::admin::search::{self, AccountFilter};
use pds_accounts::foundation::error::status_label;
use pds_types::{AccountStatus, Timestamp};

use crate::pages::prelude::*;

/// As it was typed.
#[derive(Clone, Deserialize)]
pub struct Choice {
    pub find: String,
    pub status: String,
    since: String,
    until: String,
    domain: String,
    group: String,
    unconfirmed: String,
    uninvited: String,
    /// By id, as the code is a secret.
    invite: String,
    bulk: String,
    ids: String,
}

impl Choice {
    fn pairs(&self) -> [(&'static str, &str); 11] {
        [
            ("find", &self.find),
            ("status", &self.status),
            ("since", &self.since),
            ("until", &self.until),
            ("domain", &self.domain),
            ("group", &self.group),
            ("unconfirmed", &self.unconfirmed),
            ("uninvited", &self.uninvited),
            ("invite", &self.invite),
            ("bulk", &self.bulk),
            ("ids", &self.ids),
        ]
    }

    pub fn url(&self, path: &str, more: &[(&str, &str)]) -> String {
        link(path, &[&self.pairs()[..], more].concat())
    }

    /// Without a status, it finds all but the deleted.
    pub fn filter(&self, now: Timestamp) -> PageResult<AccountFilter> {
        let ids = self
            .ids
            .split_whitespace()
            .map(|id| parse(id, message!("error-request")));
        let ids: Vec<_> = ids.collect::<PageResult<_>>()?;
        Ok(AccountFilter {
            text: search::term(&self.find),
            statuses: optional(&self.status)?.map_or_else(undeleted, |it| vec![it]),
            created_after: optional_time(&self.since, now)?,
            created_before: optional_time(&self.until, now)?,
            is_unconfirmed: !self.unconfirmed.is_empty(),
            is_uninvited: !self.uninvited.is_empty(),
            email_domain: search::term(&self.domain),
            group: optional(&self.group)?,
            invite: optional(&self.invite)?,
            bulk_takedown: optional(&self.bulk)?,
            among: Some(ids).filter(|ids| !ids.is_empty()),
            ..AccountFilter::default()
        })
    }

    pub async fn form(&self, request: &PageRequest) -> PageResult<Form> {
        let text = |name, label, value| Field::text(name, label).holding(value).optional();
        let tick = |name, label, value| Field::checkbox(name, label).holding(value);
        let mut form = Form::new("find", message!("admin-search"))
            .posting_to(Target::Query(paths::ADMIN_ACCOUNTS))
            .field(text("find", message!("admin-find"), &self.find))
            .more_field(
                text("since", message!("admin-joined-after"), &self.since)
                    .hint(message!("admin-time-hint")),
            )
            .more_field(text("until", message!("admin-joined-before"), &self.until))
            .more_field(text("domain", message!("admin-email-domain"), &self.domain));
        let groups = request.accounts.groups().list().await?;
        if !groups.is_empty() {
            let names = groups
                .iter()
                .map(|(it, _)| (it.name.as_str(), Message::literal(&it.name)));
            let choices = [("", message!("admin-all"))]
                .into_iter()
                .chain(names)
                .collect();
            form = form.more_field(
                Field::choice("group", message!("admin-group"), choices).holding(&self.group),
            );
        }
        for (name, value) in self.pairs() {
            if ["status", "invite", "bulk"].contains(&name) && !value.is_empty() {
                form = form.hidden(name, value);
            }
        }
        Ok(form
            .more_field(tick(
                "unconfirmed",
                message!("admin-unconfirmed"),
                &self.unconfirmed,
            ))
            .more_field(tick(
                "uninvited",
                message!("admin-uninvited"),
                &self.uninvited,
            )))
    }
}

pub fn undeleted() -> Vec<AccountStatus> {
    let all = AccountStatus::ALL.iter().copied();
    all.filter(|&it| it != AccountStatus::Deleted).collect()
}

/// `None` if it would find everybody.
pub fn in_words(filter: &AccountFilter) -> Option<Message> {
    let pair = |name, value| message!("pair", name = name, value = value);
    let only_status = match filter.statuses[..] {
        [status] => Some(status),
        _ => None,
    };
    let conditions = [
        filter
            .text
            .as_ref()
            .map(|it| pair(message!("admin-find"), Message::literal(it))),
        only_status.map(|it| pair(message!("status"), status_label(it))),
        filter
            .created_after
            .map(|it| pair(message!("admin-joined-after"), date(it))),
        filter
            .created_before
            .map(|it| pair(message!("admin-joined-before"), date(it))),
        filter
            .email_domain
            .as_ref()
            .map(|it| pair(message!("admin-email-domain"), Message::literal(it))),
        filter
            .group
            .as_ref()
            .map(|it| pair(message!("admin-group"), Message::literal(it))),
        filter.is_unconfirmed.then(|| message!("admin-unconfirmed")),
        filter.is_uninvited.then(|| message!("admin-uninvited")),
        filter.invite.map(|_| message!("admin-by-invite")),
        filter
            .bulk_takedown
            .map(|_| message!("action-bulk-takedown")),
        filter
            .among
            .as_ref()
            .map(|ids| pair(message!("selected"), Message::literal(ids.len()))),
    ];
    conditions
        .into_iter()
        .flatten()
        .reduce(|first, next| message!("beside", first = first, next = next))
}

/// For a value that a page of ours has put there.
pub fn optional<T: std::str::FromStr>(value: &str) -> PageResult<Option<T>> {
    given(value)
        .map(|value| parse(value, message!("error-request")))
        .transpose()
}

pub fn optional_time(typed: &str, now: Timestamp) -> PageResult<Option<Timestamp>> {
    let time = given(typed).map(|typed| Timestamp::typed(typed, now));
    time.transpose()
        .map_err(|_| Refusal::saying(message!("error-time")))
}

/// The page with its form of filters, and why those cannot be used.
pub fn refused(page: Page, refusal: Refusal) -> PageResult<Page> {
    match refusal {
        Refusal::Because(error, reason) if error.status.is_client_error() => {
            Ok(page.with_status(error.status).callout(Tone::Bad, reason))
        }
        other => Err(other),
    }
}
