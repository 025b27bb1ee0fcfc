use pds_types::Nsid;

use crate::prelude::*;

type Who = OrOAuth<OrTakendown<OrDeactivated<AnySession>>>;

#[derive(Deserialize)]
pub struct Query {
    aud: String,
    exp: Option<i64>,
    lxm: Option<Nsid>,
}

/// The use case asks for more than any session where `lxm` is a chat method or starts a move.
pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<Who>,
    Params(query): Params<Query>,
) -> ApiResult {
    let token = accounts
        .service_auth()
        .issue(&caller, &query.aud, query.lxm.as_ref(), query.exp)
        .await?;
    reply(json!({ "token": token.expose_secret() }))
}
