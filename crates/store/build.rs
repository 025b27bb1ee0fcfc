fn main() {
    // The migrations are embedded by a macro, which cannot tell cargo about new files.
    println!("cargo::rerun-if-changed=../../migrations");
}
