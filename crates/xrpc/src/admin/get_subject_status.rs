use pds_accounts::account::hosting::content::ContentRef;

use super::defs::subject_status;
use crate::prelude::*;

#[derive(Deserialize)]
pub struct Query {
    did: Option<Did>,
    uri: Option<String>,
    blob: Option<String>,
}

pub async fn handle(accounts: &Accounts, _: Moderator, Params(query): Params<Query>) -> ApiResult {
    let content = match (query.did, query.uri, query.blob) {
        (Some(did), None, None) => return reply(subject_status(&accounts.get(did).await?)),
        (Some(owner), _, Some(cid)) => ContentRef::Blob { owner, cid },
        (_, Some(uri), None) => ContentRef::Record(uri),
        (None, ..) => return Err(ApiError::invalid_request("Give did, uri, or did and blob")),
    };
    reply(accounts.content().status(&content).await?)
}
