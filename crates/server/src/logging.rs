use std::io::{IsTerminal, stderr};

use tracing::Level;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::prelude::*;

use crate::settings::LogSettings;

/// Logs go to standard error, leaving standard output to the commands' results.
pub fn init(settings: LogSettings) {
    // Other crates stay at `warn` whatever is asked for: their debug lines can hold headers and
    // query values.
    let filter = Targets::new()
        .with_default(settings.level.min(Level::WARN))
        .with_target("pds_", settings.level);
    let lines = tracing_subscriber::fmt::layer()
        .with_writer(stderr)
        .with_target(false);
    let lines = if settings.json {
        lines
            .json()
            .flatten_event(true)
            .with_span_list(false)
            .boxed()
    } else {
        lines.with_ansi(stderr().is_terminal()).boxed()
    };
    tracing_subscriber::registry()
        .with(lines)
        .with(filter)
        .init();
}
