//! The links to the pages of an account, and to those of the operator.

use pds_accounts::Account;
use pds_i18n::{Message, message};
use pds_types::paths;

use crate::icon::Icon;

pub(crate) struct Group {
    pub title: Option<Message>,
    pub entries: Vec<Entry>,
}

pub(crate) struct Entry {
    pub path: &'static str,
    pub icon: Icon,
    pub text: Message,
}

/// Only the pages that the account can open in its state.
pub(crate) fn of_account(account: &Account) -> Vec<Group> {
    let is_held = account.awaits_confirmation();
    let is_in_use = account.status.is_active() && !is_held;
    let has_birth_date = is_in_use && account.host_did.is_some();
    #[rustfmt::skip]
    let groups = [
        group(None, [
            (is_in_use, paths::ACCOUNT, Icon::Home, message!("overview")),
        ]),
        group(Some(message!("nav-profile")), [
            (is_in_use, paths::HANDLE, Icon::At, message!("handle")),
            (account.status.is_active(), paths::EMAIL, Icon::Mail, message!("email")),
            (has_birth_date, paths::BIRTH_DATE, Icon::Calendar, message!("birth-date")),
            (true, paths::STATUS, Icon::Power, message!("status-title")),
        ]),
        group(Some(message!("nav-signing-in")), [
            (is_in_use, paths::PASSWORD, Icon::Lock, message!("password")),
            (!is_held, paths::PASSKEYS, Icon::Key, message!("passkeys-title")),
            (is_in_use, paths::TWO_FACTOR, Icon::Shield, message!("two-factor-title")),
        ]),
        group(Some(message!("nav-access")), [
            (!is_held, paths::SESSIONS, Icon::Computer, message!("sessions-title")),
            (!is_held, paths::APP_PASSWORDS, Icon::Program, message!("app-passwords-title")),
            (!is_held, paths::ACTIVITY, Icon::Clock, message!("activity-title")),
        ]),
        group(None, [
            (true, paths::SIGN_IN, Icon::People, message!("use-another-account")),
        ]),
    ];
    groups.into_iter().flatten().collect()
}

pub(crate) fn of_operator() -> Vec<Group> {
    #[rustfmt::skip]
    let groups = [
        group(Some(message!("admin-title")), [
            (true, paths::ADMIN, Icon::Home, message!("overview")),
            (true, paths::ADMIN_ACCOUNTS, Icon::Person, message!("admin-accounts")),
            (true, paths::ADMIN_INVITES, Icon::Ticket, message!("admin-invites")),
            (true, paths::ADMIN_GROUPS, Icon::People, message!("admin-groups")),
            (true, paths::ADMIN_APPS, Icon::App, message!("admin-apps")),
            (true, paths::ADMIN_AUDIT, Icon::Clock, message!("admin-audit")),
        ]),
        group(None, [
            (true, paths::ACCOUNT, Icon::Back, message!("account-title")),
        ]),
    ];
    groups.into_iter().flatten().collect()
}

/// The entry to mark while `path` is shown.
pub(crate) fn current(path: &str) -> &str {
    match path {
        paths::CONFIRM_EMAIL | paths::UPDATE_EMAIL => paths::EMAIL,
        paths::DELETE_ACCOUNT => paths::STATUS,
        paths::ADMIN_ACCOUNT | paths::ADMIN_BULK => paths::ADMIN_ACCOUNTS,
        own => own,
    }
}

fn group(
    title: Option<Message>,
    entries: impl IntoIterator<Item = (bool, &'static str, Icon, Message)>,
) -> Option<Group> {
    let shown = |(is_shown, path, icon, text): (bool, _, _, _)| {
        is_shown.then_some(Entry { path, icon, text })
    };
    let entries = Vec::from_iter(entries.into_iter().filter_map(shown));
    (!entries.is_empty()).then_some(Group { title, entries })
}
