use std::fmt::Display;

use serde_json::{Value, json};

#[derive(Default)]
pub struct Findings(pub Vec<Value>);

impl Findings {
    pub fn note(&mut self, check: &str, result: &str, detail: impl Display) {
        self.0
            .push(json!({ "check": check, "result": result, "detail": format!("{detail:#}") }));
    }

    pub fn judge(&mut self, check: &str, outcome: Result<String, String>) {
        match outcome {
            Ok(detail) => self.note(check, "ok", detail),
            Err(detail) => self.note(check, "failed", detail),
        }
    }
}
