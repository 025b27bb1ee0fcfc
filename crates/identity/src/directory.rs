//! A client of a PLC directory.

use pds_types::Did;
use reqwest::Method;

use crate::UpstreamError;
use crate::plc::{Head, Operation};
use crate::upstream::{call, request};

#[derive(Debug, Clone)]
pub struct Directory {
    pub url: String,
}

impl Directory {
    pub async fn check(&self) -> Result<(), UpstreamError> {
        call(request(Method::GET, &format!("{}/_health", self.url))?)
            .await
            .map(drop)
    }

    pub async fn publish(&self, did: &Did, operation: &Operation) -> Result<(), UpstreamError> {
        call(request(Method::POST, &format!("{}/{did}", self.url))?.json(operation))
            .await
            .map(drop)
    }

    /// The identity's latest state. `None` if the directory does not know it, or it was tombstoned.
    pub async fn head(&self, did: &Did) -> Result<Option<Head>, UpstreamError> {
        // A DID may hold percent escapes, which must not become part of a path.
        if !did.is_plc() || did.as_str().contains('%') {
            return Ok(None);
        }
        match call(request(
            Method::GET,
            &format!("{}/{did}/log/last", self.url),
        )?)
        .await
        {
            Err(UpstreamError::Refused {
                status: 404 | 410, ..
            }) => Ok(None),
            Ok(last) if last["type"] == "plc_tombstone" => Ok(None),
            other => Head::of_json(&other?)
                .map(Some)
                .ok_or(UpstreamError::Failed("it sent no valid operation".into())),
        }
    }
}
