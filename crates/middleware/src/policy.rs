//! Who may call a method, as types: `RequireAccess<OrDeactivated<MainPassword>>`.

use std::marker::PhantomData;

use pds_accounts::sessions::authenticate::RefreshUse;
use pds_accounts::{AccessRule, OAuthAccess};
use pds_types::{AccountPart, Scope};

pub trait Policy: 'static {
    const RULE: AccessRule;
}

/// Any session of an active account.
pub struct AnySession;

impl Policy for AnySession {
    const RULE: AccessRule = AccessRule::needing(Scope::AppPass);
}

/// A privileged app password or the main one.
pub struct Privileged;

impl Policy for Privileged {
    const RULE: AccessRule = AccessRule::needing(Scope::AppPassPrivileged);
}

pub struct MainPassword;

impl Policy for MainPassword {
    const RULE: AccessRule = AccessRule::needing(Scope::Access);
}

/// `P`, also while the account is deactivated.
pub struct OrDeactivated<P>(PhantomData<P>);

impl<P: Policy> Policy for OrDeactivated<P> {
    const RULE: AccessRule = AccessRule {
        admits_deactivated: true,
        ..P::RULE
    };
}

/// `P`, also while the account is held until its address is confirmed.
pub struct OrUnconfirmed<P>(PhantomData<P>);

impl<P: Policy> Policy for OrUnconfirmed<P> {
    const RULE: AccessRule = AccessRule {
        admits_unconfirmed: true,
        ..P::RULE
    };
}

/// `P`, or the session that a taken-down account gets for moving away.
pub struct OrTakendown<P>(PhantomData<P>);

impl<P: Policy> Policy for OrTakendown<P> {
    const RULE: AccessRule = AccessRule {
        admits_takendown: true,
        ..P::RULE
    };
}

/// `P`, or a service token with which the account's host forwards the call.
pub struct OrForwarded<P>(PhantomData<P>);

impl<P: Policy> Policy for OrForwarded<P> {
    const RULE: AccessRule = AccessRule {
        admits_forwarded: true,
        ..P::RULE
    };
}

macro_rules! oauth_policies {
    ($($(#[$doc:meta])* $name:ident = $oauth:expr;)+) => {$(
        $(#[$doc])*
        pub struct $name<P>(PhantomData<P>);

        impl<P: Policy> Policy for $name<P> {
            const RULE: AccessRule = AccessRule { oauth: $oauth, ..P::RULE };
        }
    )+};
}

oauth_policies! {
    /// `P`, or any OAuth token.
    OrOAuth = OAuthAccess::Always;
    /// `P`, or an OAuth token with `identity:handle`.
    OrOAuthHandle = OAuthAccess::WithHandle;
    /// `P`, or an OAuth token with `identity:*`.
    OrOAuthIdentity = OAuthAccess::WithIdentity;
    /// `P`, or an OAuth token with `account:email?action=manage`.
    OrOAuthEmail = OAuthAccess::Managing(AccountPart::Email);
    /// `P`, or an OAuth token with `account:status?action=manage`.
    OrOAuthStatus = OAuthAccess::Managing(AccountPart::Status);
}

pub trait RefreshPolicy: 'static {
    const USE: RefreshUse;
}

pub struct ToRotate;

impl RefreshPolicy for ToRotate {
    const USE: RefreshUse = RefreshUse::Rotate;
}

/// Also takes a token that is past its `exp`.
pub struct ToLogOut;

impl RefreshPolicy for ToLogOut {
    const USE: RefreshUse = RefreshUse::Logout;
}
