//! Walks the way that apps take, through the TLS proxy.

use pds_accounts::Accounts;
use pds_identity::Probe;
use pds_middleware::request_id;
use pds_types::{Findings, Verdict};

/// None names an account, so it changes nothing and counts as no guess. Only our refusals have a
/// request id. The data call is well formed, as older PDSes answer 500 to one that is not.
const CALLS: [(&str, &str, Probe, u16); 3] = [
    (
        "a login",
        "com.atproto.server.createSession",
        Probe::Post,
        400,
    ),
    (
        "a check of a session",
        "com.atproto.server.getSession",
        Probe::Get,
        401,
    ),
    (
        "a data call",
        "com.atproto.sync.getRepoStatus?did=did:web:nobody.invalid",
        Probe::Get,
        400,
    ),
];

pub async fn examine(accounts: &Accounts, findings: &mut Findings) {
    let url = &accounts.config().public_url;
    for (what, method, probe, expected) in CALLS {
        let answer = accounts
            .fetcher()
            .probe_own(probe, &format!("{url}/xrpc/{method}"))
            .await;
        let answer =
            answer.map(|(status, headers)| (status, headers.contains_key(request_id::HEADER)));
        let fault = match answer {
            Ok((status, true)) if status == expected => continue,
            Ok((status, true)) => {
                format!("reaches pds-auth, but gets HTTP {status}; is the PDS running?")
            }
            Ok((status @ 502..=504, false)) => format!(
                "gets HTTP {status} from the proxy; start the server, or point the proxy at our port. One \
                 in a container needs PDS_LISTEN_ADDRESS"
            ),
            Ok((status, false)) => format!(
                "leads past pds-auth, and gets HTTP {status}; point the proxy at our port for every path, \
                 and take out the routes of pds-gatekeeper if it has them"
            ),
            // Many machines cannot reach their own public address.
            Err(error) => {
                return findings.note(
                    "door",
                    Verdict::Warning,
                    format!("could not check {url} from this machine: {error}"),
                );
            }
        };
        return findings.note("door", Verdict::Failed, format!("{what} at {url} {fault}"));
    }
    findings.note(
        "door",
        Verdict::Ok,
        format!("{url} leads to pds-auth, and on to the PDS"),
    );
}
