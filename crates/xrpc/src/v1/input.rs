//! Every POST under `/v1` says what session it wants, beside its own fields.

use actix_web::dev::Payload;
use actix_web::{FromRequest, HttpRequest};
use futures_util::future::LocalBoxFuture;
use pds_accounts::apps::databases::database_sessions::Wanted;
use pds_middleware::read_body;
use pds_types::{Audience, Slug};
use serde::de::DeserializeOwned;

use crate::prelude::*;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Common {
    namespace_slug: Slug,
    database_slug: Slug,
    expires_in: Option<i64>,
}

/// The body is parsed twice, because with `#[serde(flatten)]` an error would not name its field.
pub struct ForDatabase<T>(pub Wanted, pub T);

impl<T: DeserializeOwned> FromRequest for ForDatabase<T> {
    type Error = ApiError;
    type Future = LocalBoxFuture<'static, ApiResult<Self>>;

    fn from_request(request: &HttpRequest, payload: &mut Payload) -> Self::Future {
        let request = request.clone();
        let payload = payload.take();
        Box::pin(async move {
            let body = read_body(&request, payload).await?;
            let Input(common) = Input::<Common>::parse(&body)?;
            let Input(fields) = Input::parse(&body)?;
            let database = Audience {
                namespace: common.namespace_slug,
                database: common.database_slug,
            };
            let wanted = Wanted {
                database,
                expires_in: common.expires_in,
            };
            Ok(Self(wanted, fields))
        })
    }
}
