//! The XRPC methods. A method's file is its name: `server/create_session.rs`.
//!
//! A handler names its guard, parses its input, calls one use case and shapes the answer.

mod answer;
mod health;
mod method;
mod proxy;
mod v1;
mod well_known;

use actix_web::web::ServiceConfig;

pub use method::{Kind, Method};
pub use proxy::fallback;
pub use v1::routes as v1_routes;

/// Declares each handler's module and lists it under its NSID, so that the two cannot drift apart.
macro_rules! methods {
    ($($folder:ident $prefix:literal { $($kind:ident $name:literal => $file:ident,)+ $(+ $shared:ident,)* })+) => {
        $(mod $folder {
            $(pub mod $file;)+
            $(pub mod $shared;)*
        })+

        /// Every method served. The router tries them in order, so the busiest come first.
        pub fn methods() -> Vec<Method> {
            vec![$($(Method::new(Kind::$kind, concat!($prefix, ".", $name), $folder::$file::handle),)+)+]
        }
    };
}

methods! {
    server "com.atproto.server" {
        Query "getSession" => get_session,
        Procedure "refreshSession" => refresh_session,
        Procedure "createSession" => create_session,
        Procedure "deleteSession" => delete_session,
        Procedure "createAccount" => create_account,
        Query "describeServer" => describe_server,
        Procedure "createAppPassword" => create_app_password,
        Query "listAppPasswords" => list_app_passwords,
        Procedure "revokeAppPassword" => revoke_app_password,
        Procedure "requestEmailConfirmation" => request_email_confirmation,
        Procedure "confirmEmail" => confirm_email,
        Procedure "requestEmailUpdate" => request_email_update,
        Procedure "updateEmail" => update_email,
        Procedure "requestPasswordReset" => request_password_reset,
        Procedure "resetPassword" => reset_password,
        Query "checkAccountStatus" => check_account_status,
        Procedure "activateAccount" => activate_account,
        Procedure "deactivateAccount" => deactivate_account,
        Procedure "requestAccountDelete" => request_account_delete,
        Procedure "deleteAccount" => delete_account,
        Query "getServiceAuth" => get_service_auth,
        Procedure "createInviteCode" => create_invite_code,
        Procedure "createInviteCodes" => create_invite_codes,
        Query "getAccountInviteCodes" => get_account_invite_codes,
        + defs,
    }
    identity "com.atproto.identity" {
        Query "resolveHandle" => resolve_handle,
        Procedure "updateHandle" => update_handle,
        Query "getRecommendedDidCredentials" => get_recommended_did_credentials,
        Procedure "requestPlcOperationSignature" => request_plc_operation_signature,
        Procedure "signPlcOperation" => sign_plc_operation,
        Procedure "submitPlcOperation" => submit_plc_operation,
    }
    sync "com.atproto.sync" {
        Query "getRepoStatus" => get_repo_status,
        Subscription "subscribeRepos" => subscribe_repos,
    }
    admin "com.atproto.admin" {
        Query "getSubjectStatus" => get_subject_status,
        Procedure "updateSubjectStatus" => update_subject_status,
        Query "getAccountInfo" => get_account_info,
        Query "getAccountInfos" => get_account_infos,
        Query "searchAccounts" => search_accounts,
        Procedure "updateAccountEmail" => update_account_email,
        Procedure "updateAccountHandle" => update_account_handle,
        Procedure "updateAccountPassword" => update_account_password,
        Procedure "deleteAccount" => delete_account,
        Procedure "sendEmail" => send_email,
        Query "getInviteCodes" => get_invite_codes,
        Procedure "disableInviteCodes" => disable_invite_codes,
        Procedure "enableAccountInvites" => enable_account_invites,
        Procedure "disableAccountInvites" => disable_account_invites,
        + defs,
    }
    session "local.pdsauth.session" {
        Query "list" => list,
        Procedure "revoke" => revoke,
        Procedure "revokeAll" => revoke_all,
    }
    account "local.pdsauth.account" {
        Procedure "changePassword" => change_password,
        Procedure "rotateCredentials" => rotate_credentials,
        Query "listEvents" => list_events,
    }
    totp "local.pdsauth.totp" {
        Procedure "begin" => begin,
        Procedure "confirm" => confirm,
        Procedure "disable" => disable,
    }
    temp "com.atproto.temp" {
        Query "checkSignupQueue" => check_signup_queue,
        Procedure "revokeAccountCredentials" => revoke_account_credentials,
    }
}

/// Mounts the methods and the discovery routes. Give [`fallback`] to the app as its default service.
pub fn configure(app: &mut ServiceConfig) {
    for method in methods().into_iter().chain([Method::new(Kind::Query, "_health", health::handle)]) {
        let path = format!("/xrpc/{}", method.nsid);
        method.mount(app, &path);
    }
    Method::new(Kind::Query, "atproto-did", well_known::atproto_did).mount(app, "/.well-known/atproto-did");
    Method::new(Kind::Query, "did.json", well_known::did_json).mount(app, "/.well-known/did.json");
    Method::new(Kind::Query, "tls-check", well_known::tls_check).mount(app, "/tls-check");
    for route in v1_routes() {
        let path = route.nsid;
        route.mount(app, path);
    }
}

/// What nearly every handler needs.
mod prelude {
    pub use pds_accounts::Accounts;
    pub use pds_middleware::policy::*;
    pub use pds_middleware::{
        Admin, AdminOrForwarded, AdminOrHost, ApiError, ApiResult, Input, NoInput, NoParams, Params, Public,
        RequireAccess, RequireRefresh,
    };
    pub use pds_types::{Did, Email, Identifier, Password, Timestamp};
    pub use secrecy::{ExposeSecret, SecretString};
    pub use serde::{Deserialize, Serialize};
    pub use serde_json::json;

    pub use crate::answer::{done, page_size, reply, without_nulls};
}
