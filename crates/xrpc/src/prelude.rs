//! What nearly every handler needs.

pub use pds_accounts::Accounts;
pub use pds_middleware::policy::*;
pub use pds_middleware::{
    Admin, AdminOrHost, ApiError, ApiResult, Input, Moderator, ModeratorOrForwarded, NoInput,
    NoParams, Params, Public, RequireAccess, RequireRefresh,
};
pub use pds_types::{Did, Email, Identifier, Password, Timestamp};
pub use secrecy::{ExposeSecret, SecretString};
pub use serde::{Deserialize, Serialize};
pub use serde_json::json;

pub use crate::answer::{done, page_size, reply, repo_not_found, without_nulls};
