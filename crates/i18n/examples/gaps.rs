//! Lists the messages that each language lacks, and fails if there are any.

use std::error::Error;
use std::process::ExitCode;

use fluent_syntax::ast::Entry;
use pds_i18n::Language;

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let english = fluent_syntax::parser::parse(include_str!("../catalogues/en.ftl"))
        .map_err(|(_, errors)| format!("en.ftl is faulty: {errors:?}"))?;
    let mut status = ExitCode::SUCCESS;
    for language in Language::all() {
        for entry in &english.body {
            if let Entry::Message(message) = entry
                && !language.has(message.id.name)
            {
                println!("{}.ftl lacks {}", language.code(), message.id.name);
                status = ExitCode::FAILURE;
            }
        }
    }
    Ok(status)
}
