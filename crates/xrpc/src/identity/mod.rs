//! `com.atproto.identity.*`

mod get_recommended_did_credentials;
mod request_plc_operation_signature;
mod resolve_did;
mod resolve_handle;
mod resolve_identity;
mod sign_plc_operation;
mod submit_plc_operation;
mod update_handle;

use crate::method::Method;

pub fn methods() -> Vec<Method> {
    vec![
        Method::query("com.atproto.identity.resolveHandle", resolve_handle::handle),
        Method::query("com.atproto.identity.resolveDid", resolve_did::handle),
        Method::query(
            "com.atproto.identity.resolveIdentity",
            resolve_identity::handle,
        ),
        Method::procedure("com.atproto.identity.updateHandle", update_handle::handle),
        Method::query(
            "com.atproto.identity.getRecommendedDidCredentials",
            get_recommended_did_credentials::handle,
        ),
        Method::procedure(
            "com.atproto.identity.requestPlcOperationSignature",
            request_plc_operation_signature::handle,
        ),
        Method::procedure(
            "com.atproto.identity.signPlcOperation",
            sign_plc_operation::handle,
        ),
        Method::procedure(
            "com.atproto.identity.submitPlcOperation",
            submit_plc_operation::handle,
        ),
    ]
}
