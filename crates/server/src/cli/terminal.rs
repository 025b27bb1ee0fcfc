//! Output for people or for scripts, confirmations, and passwords.

use std::fmt::Display;
use std::io::{IsTerminal, Write, stdin, stdout};

use anyhow::{Result, bail, ensure};
use indicatif::{ProgressBar, ProgressStyle};
use pds_types::text;
use serde_json::Value;
use tabwriter::TabWriter;

use crate::settings::env_file;

#[derive(clap::Args, Clone, Copy)]
pub struct Terminal {
    /// Print results as JSON
    #[arg(long, global = true)]
    pub json: bool,

    /// Do not ask before destroying something
    #[arg(long, short, global = true)]
    yes: bool,
}

/// Unlike `println!`, does not panic when the reader has gone.
pub fn print(line: impl Display) -> Result<()> {
    Ok(writeln!(stdout(), "{line}")?)
}

/// Users' text must not steer the terminal.
fn cell(value: &Value) -> String {
    match value {
        Value::Null => "-".to_owned(),
        Value::String(text) => text::printable(text, 4000),
        Value::Array(items) if items.is_empty() => "-".to_owned(),
        Value::Array(items) => items.iter().map(cell).collect::<Vec<_>>().join(", "),
        other => other.to_string(),
    }
}

fn aligned(rows: impl Iterator<Item = Vec<String>>) -> Result<()> {
    let mut table = TabWriter::new(stdout());
    for row in rows {
        writeln!(table, "{}", row.join("\t"))?;
    }
    Ok(table.flush()?)
}

impl Terminal {
    /// Prints `result` for a script, or `sentence` for a person.
    pub fn report(self, result: Value, sentence: impl Display) -> Result<()> {
        if self.json {
            print(result)
        } else {
            print(sentence)
        }
    }

    /// Prints objects as a JSON array, or the named fields of them as a table.
    pub fn table(self, columns: &[&str], rows: Vec<Value>) -> Result<()> {
        if self.json {
            return print(Value::Array(rows));
        }
        let heading = columns.iter().map(|column| column.to_uppercase()).collect();
        aligned(
            std::iter::once(heading).chain(
                rows.iter()
                    .map(|row| columns.iter().map(|column| cell(&row[column])).collect()),
            ),
        )
    }

    /// Prints one object, a field to a line.
    pub fn fields(self, object: Value) -> Result<()> {
        if self.json {
            return print(object);
        }
        aligned(
            object
                .as_object()
                .into_iter()
                .flatten()
                .map(|(name, value)| vec![name.clone(), cell(value)]),
        )
    }

    /// Prints settings as an env file has them.
    pub fn env_lines(self, settings: Vec<(&str, String)>) -> Result<()> {
        let lines: Vec<_> = settings
            .iter()
            .map(|(name, value)| env_file::line(name, value))
            .collect();
        self.report(Value::from_iter(settings), lines.join("\n"))
    }

    pub fn confirm(self, question: &str) -> Result<()> {
        if self.yes {
            return Ok(());
        }
        ensure!(
            stdin().is_terminal(),
            "{question} Pass --yes to go ahead without a terminal"
        );
        eprint!("{question} [y/N] ");
        let mut answer = String::new();
        stdin().read_line(&mut answer)?;
        if !matches!(text::normalize(&answer).as_str(), "y" | "yes") {
            bail!("nothing was changed");
        }
        Ok(())
    }
}

pub fn progress_bar() -> Result<ProgressBar> {
    let style = ProgressStyle::with_template("{wide_bar} {percent}% {eta} left")?;
    Ok(ProgressBar::new(0).with_style(style))
}

/// From a hidden prompt, asked twice, or else the first line of standard input.
pub fn read_secret(prompt: &str) -> Result<String> {
    if stdin().is_terminal() {
        let secret = rpassword::prompt_password(format!("{prompt}: "))?;
        ensure!(
            secret == rpassword::prompt_password("Again: ")?,
            "the two differ"
        );
        return Ok(secret);
    }
    let line = stdin().lines().next().transpose()?.unwrap_or_default();
    ensure!(
        !line.is_empty(),
        "{prompt} is read from a terminal or standard input, and there was none"
    );
    Ok(line.trim_start_matches('\u{feff}').to_owned())
}
