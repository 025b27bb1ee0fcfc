//! Values that are parsed once and valid after. Nothing here does I/O.

mod algorithm;
mod app_password_scope;
mod birth_date;
mod branding;
mod did;
mod email;
mod findings;
mod handle;
mod identifier;
mod loopback;
mod macros;
mod names;
mod password;
pub mod paths;
mod permission;
mod purpose;
pub mod redirect_uri;
mod scope;
mod scope_syntax;
mod space_permission;
mod status;
pub mod text;
mod time;

pub use algorithm::SigningAlgorithm;
pub use app_password_scope::AppPasswordScope;
pub use birth_date::BirthDate;
pub use branding::{Branding, Colour};
pub use did::Did;
pub use email::Email;
pub use findings::{Finding, Findings, Verdict};
pub use handle::Handle;
pub use identifier::Identifier;
pub use loopback::is_loopback_host;
pub use names::{AppPasswordName, Audience, Label, Nsid, Slug};
pub use password::{NewPassword, Password};
pub use permission::{
    AccountPart, Permission, Permissions, is_chat_method, is_service, scope_granted_by,
};
pub use purpose::Purpose;
pub use scope::Scope;
pub use scope_syntax::RecordAction;
pub use space_permission::{Authority, SpaceAction, SpacePermission};
pub use status::{AccountState, AccountStatus, Transition};
pub use time::{Clock, DAY, HOUR, MINUTE, ManualClock, SystemClock, Timestamp};

/// Why a piece of text is not a value of its type. It never repeats the text.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Invalid(pub &'static str);

#[cfg(test)]
mod properties;
