use std::collections::BTreeMap;

use pds_accounts::identity::operations::Amendment;
use pds_identity::plc::Service;

use crate::prelude::*;

type Who = OrOAuthIdentity<OrForwarded<OrTakendown<OrDeactivated<MainPassword>>>>;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Body {
    token: SecretString,
    rotation_keys: Option<Vec<String>>,
    also_known_as: Option<Vec<String>>,
    verification_methods: Option<BTreeMap<String, String>>,
    services: Option<BTreeMap<String, Service>>,
}

pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<Who>,
    Input(body): Input<Body>,
) -> ApiResult {
    let Body {
        token,
        rotation_keys,
        also_known_as,
        verification_methods,
        services,
    } = body;
    let amendment = Amendment {
        rotation_keys,
        also_known_as,
        verification_methods,
        services,
    };
    reply(json!({ "operation": accounts.identities().sign(&caller, token, amendment).await? }))
}
