use pds_accounts::account::status::status_change::StatusChange;
use pds_accounts::foundation::audit::AuditEntry;
use pds_accounts::foundation::error::status_label;
use pds_accounts::{Account, Error, RequestContext};
use pds_crypto::random;
use pds_types::{AccountStatus, Did, Email};

use crate::pages::prelude::*;
use crate::pages::{activity, email, sessions};

const ROWS_SHOWN: i64 = 20;

#[derive(Deserialize)]
struct Query {
    did: String,
    before: String,
}

pub fn url(account: &Account) -> String {
    link(paths::ADMIN_ACCOUNT, &[("did", account.did.as_str())])
}

pub fn state_of(status: AccountStatus) -> (Tone, Message) {
    let tone = match status {
        AccountStatus::Active => Tone::Good,
        _ if status.is_restricted() => Tone::Bad,
        _ => Tone::Neutral,
    };
    (tone, status_label(status))
}

async fn target(request: &PageRequest) -> PageResult<Account> {
    let Query { did, .. } = request.query()?;
    let did: Did = did.parse().map_err(|_| Error::AccountNotFound)?;
    Ok(request.accounts.get(did).await?)
}

pub async fn show(request: &PageRequest, _: Operator) -> PageResult<Page> {
    let account = target(request).await?;
    let mut page = Page::for_operator(at_handle(&account))
        .under(paths::ADMIN, message!("admin-title"))
        .rows([
            Row::new(message!("status"))
                .icon(Icon::Power)
                .state(state_of(account.status))
                .detail(account.takedown_ref.as_ref().map(Message::literal)),
            email::address_row(&account),
            Row::new(message!("permanent-id"))
                .icon(Icon::At)
                .detail(Message::literal(&account.did)),
            Row::new(message!("joined"))
                .icon(Icon::Calendar)
                .detail(date(account.created_at)),
        ]);
    if request.accounts.status().awaits_host(&account).await? {
        page = page.callout(Tone::Warning, message!("admin-awaits-host"));
    }
    if account.status != AccountStatus::Deleted {
        let replaced = request.accounts.admin().replaced_address(&account).await?;
        page = with_actions(page, &account, replaced);
    }

    let live = request
        .accounts
        .access()
        .sessions(&account, None, ROWS_SHOWN)
        .await?
        .0;
    page = page.heading(message!("sessions-title"));
    page = match live.is_empty() {
        true => page.text(message!("none")),
        false => page
            .rows(live.into_iter().map(|entry| sessions::row(request, entry)))
            .form(
                Form::new("end-sessions", message!("admin-end-sessions"))
                    .asking(message!("ask-admin-end-sessions"))
                    .dangerous(),
            ),
    };
    with_activity(page, request, &account).await
}

fn with_actions(mut page: Page, account: &Account, replaced_address: Option<Email>) -> Page {
    let sure = || Field::checkbox("sure", message!("admin-owner-checked")).required();
    let status = match account.status.is_restricted() {
        true => Form::new("restore", message!("admin-restore")),
        false => Form::new("take-down", message!("admin-take-down"))
            .field(Field::text("reason", message!("admin-reason")))
            .dangerous(),
    };
    let revoke = Field::checkbox(
        "revoke_app_passwords",
        message!("admin-revoke-app-passwords"),
    );
    if let Some(email) = account
        .email
        .as_ref()
        .filter(|_| !account.email_confirmed())
    {
        let checked = Field::checkbox("sure", message!("admin-address-checked", email = email));
        let vouch = Form::new("confirm-email", message!("admin-confirm-address"))
            .hidden("email", email.as_str())
            .field(checked.required());
        page = page
            .heading(message!("admin-confirm-address"))
            .form(vouch.quiet());
    }
    page = page
        .heading(message!("admin-moderation"))
        .form(status)
        .heading(message!("admin-locked-out"));
    if let Some(email) = &replaced_address {
        page = page.callout(
            Tone::Warning,
            message!("admin-address-changed", email = email),
        );
    }
    page.form(
        Form::new("reset-password", message!("admin-reset-password"))
            .asking(message!("admin-reset-text"))
            .field(revoke)
            .field(sure())
            .dangerous(),
    )
    .form(
        Form::new("remove-factors", message!("admin-remove-factors"))
            .asking(message!("ask-admin-remove-factors"))
            .field(sure())
            .dangerous(),
    )
}

async fn with_activity(page: Page, request: &PageRequest, account: &Account) -> PageResult<Page> {
    let before = request.query::<Query>()?.before.parse().ok();
    let entries = request
        .accounts
        .activity()
        .page(pds_accounts::account::activity::of(account), before, ROWS_SHOWN)
        .await?
        .0;
    let last = entries
        .last()
        .filter(|_| entries.len() as i64 == ROWS_SHOWN)
        .map(|entry| entry.id);
    let mut rows = Vec::new();
    for entry in entries {
        let by = operator_of(request, &entry).await?;
        rows.push(activity::row(request, entry).detail(by.as_ref().map(at_handle)));
    }
    let page = page.heading(message!("activity-title")).rows(rows);
    Ok(match last {
        Some(id) => page.link(format!("{}&before={id}", url(account)), message!("older")),
        None => page,
    })
}

async fn operator_of(request: &PageRequest, entry: &AuditEntry) -> PageResult<Option<Account>> {
    match &entry.row.operator_did {
        Some(did) => Ok(request.accounts.find(did).await?),
        None => Ok(None),
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    TakeDown {
        reason: String,
    },
    Restore,
    ConfirmEmail {
        email: String,
        sure: Tick,
    },
    EndSessions,
    RemoveFactors {
        sure: Tick,
    },
    ResetPassword {
        revoke_app_passwords: Tick,
        sure: Tick,
    },
}

pub async fn submit(
    request: &PageRequest,
    Operator(requester): Operator,
    action: Action,
) -> PageResult<Answer> {
    let account = target(request).await?;
    let (accounts, admin) = (&request.accounts, request.accounts.admin());
    let change_status = async |change| {
        accounts
            .status()
            .change_as_admin(&requester, &account, vec![change])
            .await
    };
    match action {
        Action::TakeDown { reason } => {
            let (reference, until) = (Some(reason), None);
            change_status(StatusChange::TakeDown { reference, until }).await?;
        }
        Action::Restore => {
            change_status(StatusChange::Lift).await?;
        }
        Action::ConfirmEmail { email, sure } => {
            sure.require()?;
            admin
                .vouch_for_email(&requester, &account, parse_email(&email)?)
                .await?;
        }
        Action::EndSessions => {
            admin.end_sessions(&requester, &account).await?;
        }
        Action::RemoveFactors { sure } => {
            sure.require()?;
            accounts
                .second_factors()
                .remove_all(&requester, &account)
                .await?;
        }
        Action::ResetPassword {
            revoke_app_passwords,
            sure,
        } => {
            sure.require()?;
            return reset_password(request, &requester, &account, !revoke_app_passwords.0).await;
        }
    }
    Ok(Answer::GoTo(format!("{}&done=saved", url(&account))))
}

async fn reset_password(
    request: &PageRequest,
    requester: &RequestContext,
    account: &Account,
    keeps_app_passwords: bool,
) -> PageResult<Answer> {
    let password = random::id();
    request
        .accounts
        .admin()
        .set_password(
            requester,
            account,
            password.clone().into(),
            keeps_app_passwords,
        )
        .await?;
    Ok(Page::for_operator(message!("new-password"))
        .callout(
            Tone::Warning,
            message!("admin-new-password", handle = &account.shown_handle()),
        )
        .secret(&file_of(account, "password"), [password.as_str()])
        .button(url(account), message!("finished"))
        .into())
}
