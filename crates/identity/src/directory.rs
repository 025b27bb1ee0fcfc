//! A client of a PLC directory.

use pds_types::Did;
use reqwest::Method;
use serde_json::Value;

use crate::UpstreamError;
use crate::plc::{Head, Operation};
use crate::upstream::{call, request, send};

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

    /// Passes on a PDS's own call, and gives the status and body of the answer. `path` must have
    /// been checked.
    pub async fn relay(
        &self,
        path: &str,
        operation: Option<&Value>,
    ) -> Result<(u16, Vec<u8>), UpstreamError> {
        let url = format!("{}/{path}", self.url);
        send(match operation {
            Some(operation) => request(Method::POST, &url)?.json(operation),
            None => request(Method::GET, &url)?,
        })
        .await
    }

    /// The identity's latest state. `None` if the directory does not know it, or it was tombstoned.
    pub async fn head(&self, did: &Did) -> Result<Option<Head>, UpstreamError> {
        let last = self.get(did, "/log/last").await?;
        let Some(last) = last.filter(|last| last["type"] != "plc_tombstone") else {
            return Ok(None);
        };
        Head::of_json(&last)
            .map(Some)
            .ok_or(UpstreamError::Failed("it sent no valid operation".into()))
    }

    pub async fn document(&self, did: &Did) -> Result<Option<Value>, UpstreamError> {
        let document = self.get(did, "").await?;
        Ok(document.filter(|document| document["id"] == did.as_str()))
    }

    async fn get(&self, did: &Did, subpath: &str) -> Result<Option<Value>, UpstreamError> {
        // A DID may hold percent escapes, which must not become part of a path.
        if !did.is_plc() || did.as_str().contains('%') {
            return Ok(None);
        }
        let url = format!("{}/{did}{subpath}", self.url);
        match call(request(Method::GET, &url)?).await {
            Err(UpstreamError::Refused {
                status: 404 | 410, ..
            }) => Ok(None),
            answer => answer.map(Some),
        }
    }
}
