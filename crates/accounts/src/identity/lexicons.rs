//! Fetches published lexicons, which is where OAuth permission sets are defined.

use pds_identity::{HostClient, Redirects, record};
use pds_types::{Did, Nsid};
use serde_json::Value;

const COLLECTION: &str = "com.atproto.lexicon.schema";

use_cases!(Lexicons, lexicons);

impl Lexicons<'_> {
    /// The schema, if the domain behind `nsid` names a DID that has signed one.
    pub async fn resolve(self, nsid: &Nsid) -> Option<Value> {
        let domain: Vec<_> = nsid.as_str().rsplit('.').skip(1).collect();
        let did = match &self.config.lexicon_authority {
            Some(did) => did.clone(),
            None => {
                self.resolver
                    .did_in_dns(&format!("_lexicon.{}", domain.join(".")))
                    .await?
            }
        };
        let identity = self.resolver.did(&did).await.ok()??;
        let proof = self
            .fetch_proof(&did, identity.pds_url?.trim_end_matches('/'), nsid)
            .await?;
        let schema: Value = record::verified(
            &proof,
            &did,
            &identity.signing_key?,
            &format!("{COLLECTION}/{nsid}"),
        )?;
        (schema["id"] == nsid.as_str()).then_some(schema)
    }

    async fn fetch_proof(self, did: &Did, pds_url: &str, nsid: &Nsid) -> Option<Vec<u8>> {
        let query = url::form_urlencoded::Serializer::new(String::new())
            .extend_pairs([
                ("did", did.as_str()),
                ("collection", COLLECTION),
                ("rkey", nsid.as_str()),
            ])
            .finish();
        let method = format!("com.atproto.sync.getRecord?{query}");
        // One of our own hosts may be on a private network, where the guarded client would not go.
        match self
            .repositories()
            .host_url_of(did.clone().into())
            .await
            .ok()?
            .filter(|url| url == pds_url)
        {
            Some(url) => HostClient { url: &url }.download(&method).await,
            None => Some(
                self.resolver
                    .fetcher
                    .get(&format!("{pds_url}/xrpc/{method}"), Redirects::Follow)
                    .await
                    .ok()?
                    .body,
            ),
        }
    }
}
