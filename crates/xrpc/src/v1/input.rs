//! Every POST under `/v1` names its database beside its own fields.

use actix_web::dev::Payload;
use actix_web::{FromRequest, HttpRequest};
use futures_util::future::LocalBoxFuture;
use pds_middleware::read_body;
use pds_types::{Audience, Slug};
use serde::de::DeserializeOwned;

use crate::prelude::*;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Slugs {
    namespace_slug: Slug,
    database_slug: Slug,
}

/// The body is parsed twice, because with `#[serde(flatten)]` an error would not name its field.
pub struct ForDatabase<T>(pub Audience, pub T);

impl<T: DeserializeOwned> FromRequest for ForDatabase<T> {
    type Error = ApiError;
    type Future = LocalBoxFuture<'static, ApiResult<Self>>;

    fn from_request(request: &HttpRequest, payload: &mut Payload) -> Self::Future {
        let request = request.clone();
        let payload = payload.take();
        Box::pin(async move {
            let body = read_body(&request, payload).await?;
            let Input(slugs) = Input::<Slugs>::parse(&body)?;
            let Input(fields) = Input::parse(&body)?;
            let name = Audience {
                namespace: slugs.namespace_slug,
                database: slugs.database_slug,
            };
            Ok(Self(name, fields))
        })
    }
}
