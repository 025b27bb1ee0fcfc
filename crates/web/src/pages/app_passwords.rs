use pds_accounts::Error;
use pds_accounts::credentials::app_passwords::{AppPasswordInfo, AppPasswordRequest};
use pds_types::DAY;

use super::prelude::*;

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    let caller = request.caller_even_if_deactivated()?;
    let now = request.accounts.now();
    let row = |info: AppPasswordInfo| {
        let used = info.last_used_at.map_or("Never used".to_owned(), |at| {
            format!("Last used {}", at.to_minute())
        });
        Row::new(&info.name)
            .badge(info.privileged.then_some("Direct messages"))
            .detail(format!("Created {}", info.created_at.to_minute()))
            .detail(used)
            .detail(info.expires_at.map(|at| {
                format!(
                    "{} {}",
                    if at <= now { "Expired" } else { "Expires" },
                    at.to_minute()
                )
            }))
            .form(
                Form::new("revoke", "Revoke")
                    .hidden("name", info.name)
                    .quiet(),
            )
    };
    let form = Form::new("create", "Create app password")
        .field(
            Field::text("name", "Name").hint("4 to 32 characters, to remind you what it is for."),
        )
        .field(
            Field::text("days", "Days until it expires")
                .optional()
                .hint("Leave this empty for never."),
        )
        .field(Field::checkbox(
            "privileged",
            "Allow access to direct messages",
        ))
        .sensitive();
    let page = Page::in_account("App passwords")
        .text(
            "Give one to a tool or bot in place of your password. It cannot manage your \
             account, and it skips two-factor sign-in.",
        )
        .rows(
            request
                .accounts
                .app_passwords()
                .list(&caller)
                .await?
                .into_iter()
                .map(row),
        );
    Ok(if caller.account.status.is_active() {
        page.heading("New app password").form(form)
    } else {
        page
    })
}

pub async fn submit(request: &PageRequest) -> Outcome<Answer> {
    let app_passwords = request.accounts.app_passwords();
    if request.field("do") == "revoke" {
        app_passwords
            .revoke(
                &request.caller_even_if_deactivated()?,
                request.field("name").to_owned(),
            )
            .await?;
        return done("/account/app-passwords", "revoked");
    }
    let days = Some(request.field("days").trim())
        .filter(|days| !days.is_empty())
        .map(str::parse::<std::num::NonZeroU16>)
        .transpose();
    let days = days
        .map_err(|_| Error::invalid_request("The days must be a whole number, from 1 to 65535"))?;
    let wanted = AppPasswordRequest {
        name: request.parse("name", "The name")?,
        privileged: request.is_ticked("privileged"),
        expires_at: days.map(|days| request.accounts.now() + u32::from(days.get()) * DAY),
    };
    let (info, secret) = app_passwords
        .create(&request.recent_caller().await?, wanted)
        .await?;
    let page = Page::in_account("Your new app password").text(format!(
        "Copy this into “{}” now. It will not be shown again.",
        info.name
    ));
    Ok(page
        .literal([secret.password().expose()])
        .link("/account/app-passwords", "Done")
        .into())
}
