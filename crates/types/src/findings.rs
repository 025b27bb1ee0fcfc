//! What `doctor` finds. The console shows the same.

use std::fmt::Display;

use serde::Serialize;

/// The worst comes last.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Ok,
    Warning,
    Failed,
}

#[derive(Debug, Clone, Serialize)]
pub struct Finding {
    pub check: &'static str,
    pub result: Verdict,
    pub detail: String,
}

#[derive(Debug, Clone, Default)]
pub struct Findings(pub Vec<Finding>);

impl Findings {
    pub fn note(&mut self, check: &'static str, result: Verdict, detail: impl Display) {
        let detail = format!("{detail:#}");
        self.0.push(Finding {
            check,
            result,
            detail,
        });
    }

    pub fn judge(&mut self, check: &'static str, outcome: Result<String, String>) {
        match outcome {
            Ok(detail) => self.note(check, Verdict::Ok, detail),
            Err(detail) => self.note(check, Verdict::Failed, detail),
        }
    }

    /// `None` if there was no such check.
    pub fn worst_of(&self, check: &str) -> Option<Verdict> {
        let own = self.0.iter().filter(|finding| finding.check == check);
        own.map(|finding| finding.result).max()
    }
}
