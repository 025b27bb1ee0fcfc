//! `com.atproto.server.*`

mod activate_account;
mod check_account_status;
mod confirm_email;
mod create_account;
mod create_app_password;
mod create_invite_code;
mod create_invite_codes;
mod create_session;
mod deactivate_account;
pub mod defs;
mod delete_account;
mod delete_session;
mod describe_server;
mod get_account_invite_codes;
mod get_service_auth;
mod get_session;
mod list_app_passwords;
mod refresh_session;
mod request_account_delete;
mod request_email_confirmation;
mod request_email_update;
mod request_password_reset;
mod reset_password;
mod revoke_app_password;
mod update_email;

use crate::method::Method;

pub fn methods() -> Vec<Method> {
    vec![
        Method::query("com.atproto.server.getSession", get_session::handle),
        Method::procedure("com.atproto.server.refreshSession", refresh_session::handle),
        Method::procedure("com.atproto.server.createSession", create_session::handle),
        Method::procedure("com.atproto.server.deleteSession", delete_session::handle),
        Method::procedure("com.atproto.server.createAccount", create_account::handle),
        Method::query("com.atproto.server.describeServer", describe_server::handle),
        Method::procedure(
            "com.atproto.server.createAppPassword",
            create_app_password::handle,
        ),
        Method::query(
            "com.atproto.server.listAppPasswords",
            list_app_passwords::handle,
        ),
        Method::procedure(
            "com.atproto.server.revokeAppPassword",
            revoke_app_password::handle,
        ),
        Method::procedure(
            "com.atproto.server.requestEmailConfirmation",
            request_email_confirmation::handle,
        ),
        Method::procedure("com.atproto.server.confirmEmail", confirm_email::handle),
        Method::procedure(
            "com.atproto.server.requestEmailUpdate",
            request_email_update::handle,
        ),
        Method::procedure("com.atproto.server.updateEmail", update_email::handle),
        Method::procedure(
            "com.atproto.server.requestPasswordReset",
            request_password_reset::handle,
        ),
        Method::procedure("com.atproto.server.resetPassword", reset_password::handle),
        Method::query(
            "com.atproto.server.checkAccountStatus",
            check_account_status::handle,
        ),
        Method::procedure(
            "com.atproto.server.activateAccount",
            activate_account::handle,
        ),
        Method::procedure(
            "com.atproto.server.deactivateAccount",
            deactivate_account::handle,
        ),
        Method::procedure(
            "com.atproto.server.requestAccountDelete",
            request_account_delete::handle,
        ),
        Method::procedure("com.atproto.server.deleteAccount", delete_account::handle),
        Method::query(
            "com.atproto.server.getServiceAuth",
            get_service_auth::handle,
        ),
        Method::procedure(
            "com.atproto.server.createInviteCode",
            create_invite_code::handle,
        ),
        Method::procedure(
            "com.atproto.server.createInviteCodes",
            create_invite_codes::handle,
        ),
        Method::query(
            "com.atproto.server.getAccountInviteCodes",
            get_account_invite_codes::handle,
        ),
    ]
}
