//! The accounts of a stand-in PDS, for tests in which it must remember what it was told.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard};

use pds_crypto::SigningKey;
use serde_json::{Value, json};

use super::host::FakeHost;
use super::mock_http::{Answer, Request};
use super::{Text, tokens};

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Repository {
    pub handle: String,
    pub key: String,
    pub is_taken_down: bool,
    pub is_deactivated: bool,
    pub records: usize,
}

/// By DID.
#[derive(Clone, Default)]
pub struct Repositories(Arc<Mutex<BTreeMap<String, Repository>>>);

pub fn new_key() -> String {
    SigningKey::generate().public_key().to_string()
}

impl Repositories {
    pub fn on(host: &FakeHost) -> Self {
        let repositories = Self::default();
        repositories.serve(host, |_| None);
        repositories
    }

    /// A `fault` takes the place of the answer, after the call has had its effect.
    pub fn serve(
        &self,
        host: &FakeHost,
        fault: impl Fn(&Request) -> Option<Answer> + Send + 'static,
    ) {
        let repositories = self.clone();
        host.behave(move |request| {
            let answer = repositories.answer(request);
            fault(request).or(answer)
        });
    }

    pub fn all(&self) -> MutexGuard<'_, BTreeMap<String, Repository>> {
        self.0.lock().unwrap()
    }

    pub fn get(&self, did: &str) -> Option<Repository> {
        self.all().get(did).cloned()
    }

    pub fn change(&self, did: &str, change: impl FnOnce(&mut Repository)) {
        change(self.all().get_mut(did).unwrap());
    }

    fn answer(&self, request: &Request) -> Option<Answer> {
        let method = request.path.split('?').next()?.rsplit('.').next()?;
        let input = request.json();
        let ok = |body| Some(Answer::json(200, body));
        match method {
            "reserveSigningKey" => return ok(json!({ "signingKey": new_key() })),
            "createAccount" => {
                let repository = Repository {
                    handle: input.text("handle"),
                    key: input["plcOp"]["verificationMethods"].text("atproto"),
                    ..Repository::default()
                };
                self.all().insert(input.text("did"), repository);
                return None;
            }
            "deleteAccount" => {
                self.all().remove(&input.text("did"));
                return None;
            }
            "listRepos" => return ok(self.list(request)),
            "getAccountInfos" => {
                let all = self.all();
                let asked = all
                    .iter()
                    .filter(|(did, _)| request.path.contains(&did[8..]));
                let infos: Vec<_> = asked
                    .map(|(did, repository)| json!({ "did": did, "handle": repository.handle }))
                    .collect();
                return ok(json!({ "infos": infos }));
            }
            _ => {}
        }

        let mut all = self.all();
        let repository = all.get_mut(&subject(request, &input)?)?;
        match method {
            "updateAccountHandle" => repository.handle = input.text("handle"),
            "updateSubjectStatus" => {
                let applied =
                    |name: &str, before| input[name]["applied"].as_bool().unwrap_or(before);
                repository.is_taken_down = applied("takedown", repository.is_taken_down);
                repository.is_deactivated = applied("deactivated", repository.is_deactivated);
            }
            _ => {}
        }
        ok(json!({
            "takedown": { "applied": repository.is_taken_down },
            "deactivated": { "applied": repository.is_deactivated },
            "verificationMethods": { "atproto": repository.key },
            "indexedRecords": repository.records,
        }))
    }

    fn list(&self, request: &Request) -> Value {
        let after = request.parameter("cursor").unwrap_or_default();
        let all = self.all();
        let rest = all.iter().filter(|(did, _)| **did > after);
        let page: Vec<_> = rest
            .take(2)
            .map(|(did, repository)| {
                let status = (repository.is_taken_down.then_some("takendown"))
                    .or(repository.is_deactivated.then_some("deactivated"));
                json!({ "did": did, "head": "x", "rev": "x", "status": status })
            })
            .collect();
        json!({ "cursor": page.last().map(|last| &last["did"]), "repos": page })
    }
}

fn subject(request: &Request, input: &Value) -> Option<String> {
    let named = input["did"].as_str().or(input["subject"]["did"].as_str());
    let token = request.credential().filter(|token| token.contains('.'));
    (named.map(str::to_owned).or(request.parameter("did")))
        .or_else(|| Some(tokens::claims(token?)["sub"].as_str()?.to_owned()))
}
