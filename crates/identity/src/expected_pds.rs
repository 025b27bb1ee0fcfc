//! The PDS behind us has a port that any program can take while it is down. So no connection to
//! that port is used until what listens there has stated the PDS's DID.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;
use std::time::{Duration, Instant};

use pds_types::{Did, text};
use reqwest::{Client, Method};
use tokio::sync::Mutex;
use tower::BoxError;
use tower::util::AndThenLayer;
use url::Url;

use crate::UpstreamError;
use crate::upstream::{builder_for, call, request};

/// The address whose limit at the PDS these checks count against.
pub const CHECKER: &str = "240.0.0.3";
/// One check serves a burst of new connections, and all together stay within that limit.
const GOOD_FOR: Duration = Duration::from_millis(250);

type Passed = Arc<Mutex<Option<Instant>>>;
/// By URL, for all threads.
static LAST_PASSED: Mutex<BTreeMap<String, Passed>> = Mutex::const_new(BTreeMap::new());

/// Says what answers at `url`, if that is not the PDS. It asks anonymously.
pub async fn stranger_at(url: &str, did: &Did) -> Result<Option<String>, UpstreamError> {
    let asked = request(
        Method::GET,
        &format!("{url}/xrpc/com.atproto.server.describeServer"),
    )?;
    let stated = match call(asked.header("x-forwarded-for", CHECKER)).await {
        Ok(about) => about["did"].as_str().map(|did| text::printable(did, 300)),
        Err(UpstreamError::Refused { .. }) => None,
        Err(other) => return Err(other),
    };
    Ok(match stated {
        Some(stated) if stated == did.as_str() => None,
        Some(stated) => Some(format!("the server at {url} is {stated}, and not {did}")),
        None => Some(format!("the program at {url} is no PDS")),
    })
}

pub(crate) fn client(url: &str, did: &Did) -> Result<Client, UpstreamError> {
    thread_local! {
        static CLIENTS: RefCell<HashMap<Did, (String, Client)>> = RefCell::default();
    }
    CLIENTS.with_borrow_mut(|clients| {
        if let Some((_, client)) = clients.get(did).filter(|(known, _)| known == url) {
            return Ok(client.clone());
        }
        let client = checking_client(url.to_owned(), did.clone())?;
        clients.insert(did.clone(), (url.to_owned(), client.clone()));
        Ok(client)
    })
}

fn checking_client(url: String, did: Did) -> Result<Client, UpstreamError> {
    let builder =
        builder_for(&Url::parse(&url).map_err(|error| UpstreamError::Failed(error.to_string()))?);
    let check = AndThenLayer::new(move |connection| async move {
        check_unless_just_done(&url, &did).await?;
        Ok::<_, BoxError>(connection)
    });
    Ok(builder.connector_layer(check).build()?)
}

async fn check_unless_just_done(url: &str, did: &Did) -> Result<(), UpstreamError> {
    let last = Arc::clone(LAST_PASSED.lock().await.entry(url.to_owned()).or_default());
    let mut last = last.lock().await;
    if last.is_none_or(|time| time.elapsed() > GOOD_FOR) {
        if let Some(stranger) = stranger_at(url, did).await? {
            return Err(UpstreamError::Failed(stranger));
        }
        *last = Some(Instant::now());
    }
    Ok(())
}
