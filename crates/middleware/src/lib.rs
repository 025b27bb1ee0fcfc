//! What stands between a request and its handler: guards, the client's address, limits, input and
//! errors.

mod admin_guards;
mod app_state;
pub mod cors;
mod database_guards;
mod error;
mod guards;
mod handle_hosts;
mod hang_up;
mod input;
mod limiter;
pub mod policy;
pub mod request_id;
mod slots;
mod unread;

pub use admin_guards::{Admin, AdminOrHost, Moderator, ModeratorOrForwarded};
pub use app_state::{AddressSettings, AppState, client_address};
pub use database_guards::{Applicant, DatabaseToken};
pub use error::{ApiError, ApiResult};
pub use guards::{
    Guard, OptionalAccess, Public, PublicOrProxy, PublicWithBearer, RequireAccess, RequireRefresh,
    credential, dpop_proof,
};
pub use handle_hosts::{HANDLE_PROOF_PATH, host_name, only_proof_at_handles};
pub use hang_up::{hang_up, note_socket};
pub use input::{Input, NoInput, NoParams, Params, declared_length, read_body};
pub use slots::{Slot, Slots};
pub use unread::close_if_unread;
