//! The table of pages. Those of OAuth and OpenID are in `pds_oauth::pages`.

use pds_types::paths;

use crate::pages::*;
use crate::route::PageRoute;

#[rustfmt::skip]
pub fn pages() -> Vec<PageRoute> {
    vec![
        PageRoute::without_forms(paths::ABOUT, home::about),
        PageRoute::new(paths::SIGN_IN, sign_in::show, sign_in::submit),
        PageRoute::new(paths::SIGN_UP, sign_up::show, sign_up::submit),
        PageRoute::new(paths::CAPTCHA, captcha::show, captcha::submit).in_an_app(),
        PageRoute::new(paths::CAPTCHA_FOR_PHONES, captcha::show, captcha::submit).in_an_app(),
        PageRoute::new(paths::FORGOT_PASSWORD, forgot_password::show, forgot_password::submit),
        PageRoute::new(paths::RESET_PASSWORD, reset_password::show, reset_password::submit),
        PageRoute::new(paths::RECOVER, recover::show, recover::submit),
        PageRoute::new(paths::UNDO, undo::show, undo::submit),

        PageRoute::new(paths::ACCOUNT, home::show, home::submit),
        PageRoute::without_forms(paths::ACTIVITY, activity::show),
        PageRoute::new(paths::APP_PASSWORDS, app_passwords::show, app_passwords::submit),
        PageRoute::new(paths::BIRTH_DATE, birth_date::show, birth_date::submit),
        PageRoute::new(paths::CONFIRM_EMAIL, confirm_email::show, confirm_email::submit),
        PageRoute::new(paths::DELETE_ACCOUNT, delete_account::show, delete_account::submit),
        PageRoute::new(paths::EMAIL, email::show, email::submit),
        PageRoute::new(paths::HANDLE, handle::show, handle::submit),
        PageRoute::new(paths::PASSKEYS, passkeys::show, passkeys::submit),
        PageRoute::new(paths::PASSWORD, password::show, password::submit),
        PageRoute::without_forms(paths::REQUIRED, required::show),
        PageRoute::new(paths::SESSIONS, sessions::show, sessions::submit),
        PageRoute::new(paths::STATUS, status::show, status::submit),
        PageRoute::new(paths::TWO_FACTOR, two_factor::show, two_factor::submit),
        PageRoute::new(paths::UPDATE_EMAIL, update_email::show, update_email::submit),

        PageRoute::new(paths::ADMIN, admin::overview::show, admin::overview::submit),
        PageRoute::new(paths::ADMIN_ACCOUNT, admin::account::show, admin::account::submit),
        PageRoute::without_forms(paths::ADMIN_ACCOUNTS, admin::accounts::show),
        PageRoute::new(paths::ADMIN_APPS, admin::apps::show, admin::apps::submit),
        PageRoute::without_forms(paths::ADMIN_AUDIT, admin::audit::show),
        PageRoute::new(paths::ADMIN_BULK, admin::bulk::show, admin::bulk::submit),
        PageRoute::new(paths::ADMIN_CODE, admin::code::show, admin::code::submit),
        PageRoute::new(paths::ADMIN_GROUPS, admin::groups::show, admin::groups::submit),
        PageRoute::new(paths::ADMIN_INVITES, admin::invites::show, admin::invites::submit),
    ]
}
