use std::process::ExitCode;

// scrypt asks for 32 MiB at each hash. This allocator hands back huge pages that it already has,
// where the system's would map and fault in fresh ones.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    pds_crypto::huge_pages::reserve_for_hashing();
    pds_auth::cli::main()
}
