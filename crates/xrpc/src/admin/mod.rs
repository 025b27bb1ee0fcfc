//! `com.atproto.admin.*`

pub mod defs;
mod delete_account;
mod disable_account_invites;
mod disable_invite_codes;
mod enable_account_invites;
mod get_account_info;
mod get_account_infos;
mod get_invite_codes;
mod get_subject_status;
mod search_accounts;
mod send_email;
mod update_account_email;
mod update_account_handle;
mod update_account_password;
mod update_subject_status;

use crate::method::Method;
use crate::proxy::HostOf;

pub fn methods() -> Vec<Method> {
    vec![
        Method::query(
            "com.atproto.admin.getSubjectStatus",
            get_subject_status::handle,
        ),
        Method::procedure(
            "com.atproto.admin.updateSubjectStatus",
            update_subject_status::handle,
        ),
        Method::query("com.atproto.admin.getAccountInfo", get_account_info::handle),
        Method::query(
            "com.atproto.admin.getAccountInfos",
            get_account_infos::handle,
        ),
        // A moderation service has this method too.
        Method::query("com.atproto.admin.searchAccounts", search_accounts::handle)
            .unless_answered_by(HostOf::ProxyingCaller),
        Method::procedure(
            "com.atproto.admin.updateAccountEmail",
            update_account_email::handle,
        ),
        Method::procedure(
            "com.atproto.admin.updateAccountHandle",
            update_account_handle::handle,
        ),
        Method::procedure(
            "com.atproto.admin.updateAccountPassword",
            update_account_password::handle,
        ),
        Method::procedure("com.atproto.admin.deleteAccount", delete_account::handle),
        Method::procedure("com.atproto.admin.sendEmail", send_email::handle),
        Method::query("com.atproto.admin.getInviteCodes", get_invite_codes::handle),
        Method::procedure(
            "com.atproto.admin.disableInviteCodes",
            disable_invite_codes::handle,
        ),
        Method::procedure(
            "com.atproto.admin.enableAccountInvites",
            enable_account_invites::handle,
        ),
        Method::procedure(
            "com.atproto.admin.disableAccountInvites",
            disable_account_invites::handle,
        ),
    ]
}
