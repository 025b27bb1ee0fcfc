//! Compiles SQLite with our own options.
//!
//! The copy that `libsqlite3-sys` builds takes two global mutexes in every query. Its options can only be changed
//! from the environment, which `cargo install --git` does not take from a repository. So we compile that crate's
//! source once more and link it whole, which leaves the linker no use for the other copy.

use std::{env, error::Error, path::Path};

const OPTIONS: [(&str, &str); 8] = [
    ("SQLITE_DEFAULT_MEMSTATUS", "0"),
    ("SQLITE_DEFAULT_FOREIGN_KEYS", "1"),
    ("SQLITE_ENABLE_API_ARMOR", "1"),
    ("SQLITE_ENABLE_STAT4", "1"),
    ("SQLITE_THREADSAFE", "1"),
    ("SQLITE_USE_URI", "1"),
    ("HAVE_ISNAN", "1"),
    ("HAVE_USLEEP", "1"),
];

fn main() -> Result<(), Box<dyn Error>> {
    // The migrations are embedded by a macro, which cannot tell cargo about new files.
    println!("cargo::rerun-if-changed=../../migrations");

    let mut build = cc::Build::new();
    build.file(Path::new(&env::var("DEP_SQLITE3_INCLUDE")?).join("sqlite3.c"));
    for (name, value) in OPTIONS {
        build.define(name, value);
    }
    // As durable as `fsync`, without a write to the file system's journal for the time stamp.
    if env::var("CARGO_CFG_TARGET_OS")? == "linux" {
        build.define("HAVE_FDATASYNC", "1");
    }
    // Unoptimised, it would slow every test down.
    if env::var("OPT_LEVEL")? == "0" {
        build.opt_level(1).debug(false);
    }
    build
        .warnings(false)
        .link_lib_modifier("+whole-archive")
        .try_compile("pds_sqlite3")?;
    Ok(())
}
