use pds_accounts::account::activity;
use pds_accounts::account::admin::access::{WayIn, WaysIn};
use pds_accounts::account::status::status_change::StatusChange;
use pds_accounts::{Account, Error, RequestContext};
use pds_crypto::random;
use pds_types::{AccountStatus, DAY, Did};

use super::naming::{state_of, url};
use super::{account_ways, audit};
use crate::pages::email;
use crate::pages::prelude::*;

const EVENTS_SHOWN: i64 = 15;
const MOST_DAYS_SUSPENDED: u16 = 36500;

#[derive(Deserialize)]
struct Query {
    did: String,
}

async fn target(request: &PageRequest) -> PageResult<Account> {
    let Query { did } = request.query()?;
    let did: Did = did.parse().map_err(|_| Error::AccountNotFound)?;
    Ok(request.accounts.get(did).await?)
}

pub async fn show(request: &PageRequest, Operator(requester): Operator) -> PageResult<Page> {
    let (accounts, account) = (&request.accounts, target(request).await?);
    let is_own = requester.operator.as_ref() == Some(&account.did);
    let ways = accounts.access().ways_in(&account).await?;
    let mut page = Page::for_operator(at_handle(&account))
        .under(paths::ADMIN_ACCOUNTS, message!("admin-accounts"))
        .half(message!("nav-profile"))
        .rows(facts(request, &account, &ways));
    if accounts.status().awaits_host(&account).await? {
        page = page.callout(Tone::Warning, message!("admin-awaits-host"));
    }
    if account.status != AccountStatus::Deleted {
        page = page.half(message!("admin-moderation"));
        page = match is_own {
            true => page.callout(Tone::Info, message!("error-own-account")),
            false => with_moderation(page, &account, &ways),
        };
        page = account_ways::credentials(page, request, &account, &ways, is_own);
        page = account_ways::groups(page, request, &ways).await?;
        page = account_ways::sessions(page, request, &account).await?;
        if !is_own {
            page = with_rescue(page, request, &account, &ways).await?;
        }
    }
    let (entries, next) = accounts
        .activity()
        .page(activity::of(&account), None, EVENTS_SHOWN)
        .await?;
    let log = link(paths::ADMIN_AUDIT, &[("of", account.did.as_str())]);
    Ok(page
        .heading(message!("activity-title"))
        .table(audit::table(request, entries).await?, message!("none"))
        .actions(None, [next.map(|_| (log, message!("older")))]))
}

fn facts(request: &PageRequest, account: &Account, ways: &WaysIn) -> [Row; 4] {
    let until = |time| message!("pair", name = message!("admin-until"), value = date(time));
    let deleted_on = account.delete_after.or(account.confirm_by);
    [
        Row::new(message!("status"))
            .icon(Icon::Power)
            .state(state_of(account.status))
            .detail(account.takedown_ref.as_ref().map(Message::literal))
            .detail(account.suspended_until.map(until))
            .detail(deleted_on.map(|time| message!("admin-deleted-on", time = date(time))))
            .detail(ways.is_operator.then(|| message!("admin-operator"))),
        email::address_row(account),
        Row::new(message!("permanent-id"))
            .icon(Icon::At)
            .detail(Message::literal(&account.did)),
        Row::new(message!("joined"))
            .icon(Icon::Calendar)
            .detail(date(account.created_at))
            .detail(last_used(request, Some(ways.last_used_at))),
    ]
}

fn with_moderation(mut page: Page, account: &Account, ways: &WaysIn) -> Page {
    if ways.is_operator {
        page = page.callout(Tone::Warning, message!("admin-other-operator"));
    }
    let status = match account.status.is_restricted() {
        true => Form::new("restore", message!("admin-restore")),
        false => Form::new("take-down", message!("admin-take-down"))
            .field(Field::text("reason", message!("admin-reason")))
            .more_field(Field::text("days", message!("admin-suspend-days")).numeric())
            .dangerous(),
    };
    let delete = Form::new("delete", message!("admin-delete"))
        .asking(message!("delete-warning", handle = &account.shown_handle()))
        .field(Field::checkbox("sure", message!("admin-delete-sure")).required());
    page.form(status).form(delete.dangerous())
}

async fn with_rescue(
    mut page: Page,
    request: &PageRequest,
    account: &Account,
    ways: &WaysIn,
) -> PageResult<Page> {
    let sure = || Field::checkbox("sure", message!("admin-owner-checked")).required();
    page = page.half(message!("admin-locked-out"));
    if let Some(email) = request.accounts.admin().replaced_address(account).await? {
        page = page.callout(
            Tone::Warning,
            message!("admin-address-changed", email = &email),
        );
    }
    let live_link = ways.recovery_link_until.map(|end| {
        Row::new(message!("recovery-link"))
            .icon(Icon::Key)
            .detail(message!("expires", time = date(end)))
            .form(Form::new("revoke-link", message!("revoke")).quiet())
    });
    let revoke = Field::checkbox(
        "revoke_app_passwords",
        message!("admin-revoke-app-passwords"),
    );
    let forms = [
        Form::new("recovery-link", message!("admin-make-link"))
            .asking(message!("ask-admin-make-link"))
            .field(sure()),
        Form::new("reset-password", message!("admin-reset-password"))
            .asking(message!("admin-reset-text"))
            .field(revoke)
            .field(sure()),
        Form::new("remove-factors", message!("admin-remove-factors"))
            .asking(message!("ask-admin-remove-factors"))
            .field(sure()),
    ];
    page = forms
        .map(Form::dangerous)
        .into_iter()
        .fold(page.rows(live_link), Page::form);
    let Some(email) = account
        .email
        .as_ref()
        .filter(|_| !account.email_confirmed())
    else {
        return Ok(page);
    };
    let checked = Field::checkbox("sure", message!("admin-address-checked", email = email));
    let vouch = Form::new("confirm-email", message!("admin-confirm-address"))
        .hidden("email", email.as_str())
        .field(checked.required());
    Ok(page
        .half(message!("admin-confirm-address"))
        .form(vouch.quiet()))
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    TakeDown {
        reason: String,
        /// For a suspension.
        days: String,
    },
    Restore,
    Delete {
        sure: Tick,
    },
    Join {
        group: String,
    },
    Leave {
        group: String,
    },
    RevokeSession {
        id: String,
    },
    RevokePasskey {
        id: String,
    },
    RevokeAppPassword {
        id: String,
    },
    RevokeFactor {
        id: String,
    },
    RecoveryLink {
        sure: Tick,
    },
    RevokeLink,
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

impl Action {
    fn could_lock_out(&self) -> bool {
        use Action::*;
        matches!(
            self,
            TakeDown { .. }
                | Delete { .. }
                | RevokePasskey { .. }
                | RevokeFactor { .. }
                | RecoveryLink { .. }
                | RemoveFactors { .. }
                | ResetPassword { .. }
        )
    }
}

pub async fn submit(
    request: &PageRequest,
    Operator(requester): Operator,
    action: Action,
) -> PageResult<Answer> {
    let account = target(request).await?;
    if requester.operator.as_ref() == Some(&account.did) && action.could_lock_out() {
        return Err(Refusal::saying(message!("error-own-account")));
    }
    let (accounts, admin) = (&request.accounts, request.accounts.admin());
    let change_status = async |change| {
        accounts
            .status()
            .change_as_admin(&requester, &account, vec![change])
            .await
    };
    let revoke = async |way| accounts.access().revoke(&requester, &account, way).await;
    let group_named = |name: &str| parse(name, message!("error-group-name"));
    match action {
        Action::TakeDown { reason, days } => {
            let days = given(&days).map(|days| parse_count(days, MOST_DAYS_SUSPENDED));
            let until = days
                .transpose()?
                .map(|days| accounts.now() + u32::from(days) * DAY);
            let reference = given(&reason).map(str::to_owned);
            change_status(StatusChange::TakeDown { reference, until }).await?;
        }
        Action::Delete { sure } => {
            sure.require()?;
            change_status(StatusChange::Delete).await?;
        }
        Action::Join { group } => {
            accounts
                .groups()
                .add(&requester, group_named(&group)?, &account)
                .await?
        }
        Action::Leave { group } => {
            accounts
                .groups()
                .remove(&requester, group_named(&group)?, &account)
                .await?
        }
        Action::RevokeSession { id } => revoke(WayIn::Session(id)).await?,
        Action::RevokePasskey { id } => revoke(WayIn::Passkey(id)).await?,
        Action::RevokeAppPassword { id } => revoke(WayIn::AppPassword(id)).await?,
        Action::RevokeFactor { id } => {
            revoke(WayIn::Factor(parse(&id, message!("error-request"))?)).await?
        }
        Action::RevokeLink => {
            accounts
                .recovery_links()
                .revoke(&requester, &account)
                .await?
        }
        Action::RecoveryLink { sure } => {
            sure.require()?;
            return recovery_link(request, &requester, &account).await;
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

async fn recovery_link(
    request: &PageRequest,
    requester: &RequestContext,
    account: &Account,
) -> PageResult<Answer> {
    let made = request
        .accounts
        .recovery_links()
        .create(requester, account)
        .await?;
    let advice = message!(
        "admin-link-made",
        handle = &account.shown_handle(),
        time = date(made.expires_at)
    );
    Ok(Page::for_operator(message!("recovery-link"))
        .callout(Tone::Warning, advice)
        .literal(made.url.expose_secret())
        .button(url(account), message!("finished"))
        .into())
}
