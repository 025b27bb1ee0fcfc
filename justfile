# List the recipes
default:
    @just --list

# Run the service on port 3000
run *args:
    cargo run --release -- {{args}}

# Run the tests on SQLite
test *args:
    cargo test {{args}}

# Run the same tests on a throwaway PostgreSQL cluster
test-postgres *args:
    scripts/with-postgres cargo test {{args}}

# Check formatting and run every linter
lint:
    scripts/lint

# List the messages that a language lacks
translations:
    cargo run --quiet --package pds-i18n --example gaps

# Run flows through clients that we did not write
interop *files:
    scripts/interop {{files}}

# Run the front door's flows against another version of the PDS
interop-pds version:
    scripts/interop-pds {{version}}

# Upgrade from the last release under traffic, and go back
upgrade:
    LAST_RELEASE=$(scripts/last-release) scripts/interop last-release.test.mjs

# Measure against the reference PDS; see docs/reference/benchmarks.md
bench *parts:
    scripts/bench {{parts}}

# Run the fault tests that need the machine to themselves
faults:
    scripts/with-postgres cargo test --test it -- --ignored --test-threads=1

# Fuzz each parser target; needs cargo-fuzz
fuzz seconds="180":
    for target in $(cargo fuzz list); do \
        mkdir -p "fuzz/corpus/$target"; \
        cargo fuzz run --sanitizer none "$target" "fuzz/corpus/$target" "fuzz/seeds/$target" -- -dict=fuzz/words.dict -max_total_time={{seconds}} || exit; \
    done

# Build tarballs and .deb packages in dist/, for x86_64, aarch64 or both
dist *processors:
    scripts/dist {{processors}}
