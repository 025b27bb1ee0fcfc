//! Where each page is. Mails and commands link to pages too, so these stand below all of them.

pub const ABOUT: &str = "/";

pub const SIGN_IN: &str = "/account/sign-in";
pub const SIGN_UP: &str = "/account/sign-up";
pub const FORGOT_PASSWORD: &str = "/account/forgot-password";
pub const RESET_PASSWORD: &str = "/account/reset-password";
pub const RECOVER: &str = "/account/recover";
pub const UNDO: &str = "/account/undo";

pub const ACCOUNT: &str = "/account";
pub const ACTIVITY: &str = "/account/activity";
pub const APP_PASSWORDS: &str = "/account/app-passwords";
pub const BIRTH_DATE: &str = "/account/birth-date";
pub const CONFIRM_EMAIL: &str = "/account/confirm-email";
pub const DELETE_ACCOUNT: &str = "/account/delete-account";
pub const EMAIL: &str = "/account/email";
pub const HANDLE: &str = "/account/handle";
pub const PASSKEYS: &str = "/account/passkeys";
pub const PASSWORD: &str = "/account/password";
pub const REQUIRED: &str = "/account/required";
pub const SESSIONS: &str = "/account/sessions";
pub const STATUS: &str = "/account/status";
pub const TWO_FACTOR: &str = "/account/two-factor";
pub const UPDATE_EMAIL: &str = "/account/update-email";

pub const ADMIN: &str = "/admin";
pub const ADMIN_ACCOUNT: &str = "/admin/account";
pub const ADMIN_ACCOUNTS: &str = "/admin/accounts";
pub const ADMIN_APPS: &str = "/admin/apps";
pub const ADMIN_AUDIT: &str = "/admin/audit";
pub const ADMIN_BULK: &str = "/admin/bulk";
pub const ADMIN_CODE: &str = "/admin/code";
pub const ADMIN_GROUPS: &str = "/admin/groups";
pub const ADMIN_INVITES: &str = "/admin/invites";

pub const CAPTCHA: &str = "/gate/signup";
/// The phone apps open this one, with an attestation that we have no use for.
pub const CAPTCHA_FOR_PHONES: &str = "/gate/signup/attempt-attest";

pub const OAUTH_AUTHORIZE: &str = "/oauth/authorize";
pub const OIDC_AUTHORIZE: &str = "/oidc/authorize";
/// Where the sign-in pages lead back to, and where any page of that flow is shown.
pub const OIDC_CONTINUE: &str = "/oidc/continue";
pub const OIDC_LOGOUT: &str = "/oidc/logout";
pub const OIDC_LOGOUT_CONFIRM: &str = "/oidc/logout/confirm";
