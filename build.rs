//! Stamps the build with a digest of the core's sources, and takes in the engine for the
//! student's page if `scripts/build-engine` has built it from the same ones.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use sha2::{Digest, Sha256};

const ENGINE: &str = "target/engine.wasm";
/// No change in these can change what the engine answers.
const BESIDE_THE_ENGINE: [&str; 3] = ["src/cli", "src/review", "src/page/view"];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-changed=src");
    let stamp = format!(
        "nerode engine {}+{}",
        env!("CARGO_PKG_VERSION"),
        digest_of_sources()?
    );
    println!("cargo::rustc-env=NERODE_STAMP={stamp}");
    if env::var_os("CARGO_FEATURE_CLI").is_some() {
        if env::var("CARGO_CFG_TARGET_ENV").is_ok_and(|toolchain| toolchain == "msvc") {
            // Windows gives 1 MB, and the limit `nesting` counts on the 8 MB of other systems.
            println!("cargo::rustc-link-arg-bins=/STACK:8388608");
        }
        let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
        fs::write(folder.join("engine.wasm"), engine_with(&stamp))?;
    }
    Ok(())
}

/// The same on every system, so that one engine serves the programs for all of them.
fn digest_of_sources() -> io::Result<String> {
    let mut paths = Vec::new();
    list_sources("src", &mut paths)?;
    paths.sort();
    let mut hash = Sha256::new();
    for path in paths {
        let mut bytes = fs::read(&path)?;
        bytes.retain(|&byte| byte != b'\r');
        hash.update(path);
        hash.update(bytes);
    }
    let digest = hash.finalize();
    Ok(digest[..6]
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect())
}

fn list_sources(folder: &str, paths: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let name = entry?.file_name().to_string_lossy().into_owned();
        let path = format!("{folder}/{name}");
        let is_test = matches!(name.as_str(), "tests" | "tests.rs");
        if is_test || name.starts_with('.') || BESIDE_THE_ENGINE.contains(&path.as_str()) {
            continue;
        }
        if Path::new(&path).is_dir() {
            list_sources(&path, paths)?;
        } else if name.ends_with(".rs") || name.ends_with(".html") {
            paths.push(path);
        }
    }
    Ok(())
}

/// No bytes if there is no such engine.
fn engine_with(stamp: &str) -> Vec<u8> {
    // Cargo would take a missing file for one that changes before every build.
    let Ok(engine) = fs::read(ENGINE) else {
        return Vec::new();
    };
    println!("cargo::rerun-if-changed={ENGINE}");
    if String::from_utf8_lossy(&engine).contains(stamp) {
        return engine;
    }
    println!("cargo::warning={ENGINE} is left out as stale; scripts/build-engine renews it");
    Vec::new()
}
