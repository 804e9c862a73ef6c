//! Whether a build of nerode will start on a platform's machine.

use std::path::{Path, PathBuf};

use crate::cli::disk;
use crate::cli::output::complain;
use crate::text::{Code, FileError, Finding, message};

const HOW_TO_BUILD: &str = "pass `--binary` a static build: \
    RUSTFLAGS='-C target-feature=+crt-static' \
    cargo build --release --target x86_64-unknown-linux-gnu";
/// Gradescope's default image is Ubuntu 22.04, with glibc 2.35.
const NEWEST_GLIBC: u32 = 35;

/// The bytes of the build that is `named`, or else of this one, if a platform can run it.
pub(super) fn for_linux(named: Option<&Path>) -> Result<Vec<u8>, FileError> {
    let path = match named {
        Some(path) => path.to_owned(),
        None => this_program()?,
    };
    let bytes = disk::load(&path)?;
    let with_help = |finding: Finding| finding.help(HOW_TO_BUILD).in_file(&path);
    if let Some(warning) = check(&bytes).map_err(with_help)? {
        complain(&with_help(warning));
    }
    Ok(bytes)
}

fn this_program() -> Result<PathBuf, FileError> {
    let path = std::env::current_exe();
    path.map_err(|cause| FileError::io(Path::new(""), "find this program", cause))
}

/// An error if the program may not start, and a warning if it starts only on some images.
fn check(program: &[u8]) -> Result<Option<Finding>, Finding> {
    let Some(needs_loader) = needs_loader(program) else {
        let message = "this is not a program for Linux on x86-64";
        return Err(Finding::error(Code::Binary, message));
    };
    if !needs_loader {
        return Ok(None);
    }
    let Some(minor @ ..=NEWEST_GLIBC) = newest_glibc(program) else {
        let message = "this build needs a C library that the platform may not have";
        return Err(Finding::error(Code::Binary, message));
    };
    let message = message!(
        "this build is not static: it runs where glibc is 2.{} or newer, \
         as on Ubuntu 22.04",
        minor
    );
    Ok(Some(Finding::warning(Code::Binary, message)))
}

/// `None` unless it is an ELF file for x86-64.
fn needs_loader(elf: &[u8]) -> Option<bool> {
    const X86_64: usize = 62;
    const INTERPRETER: usize = 3;
    let processor = little_endian(elf, 18, 2)?;
    if !elf.starts_with(b"\x7fELF\x02\x01") || processor != X86_64 {
        return None;
    }
    let first_header = little_endian(elf, 32, 4)?;
    let header_size = little_endian(elf, 54, 2)?;
    let headers = little_endian(elf, 56, 2)?;
    let names_a_loader = |header: usize| {
        let at = first_header.saturating_add(header * header_size);
        little_endian(elf, at, 4) == Some(INTERPRETER)
    };
    Some((0..headers).any(names_a_loader))
}

/// The number in the `width` bytes that start at `at`.
fn little_endian(bytes: &[u8], at: usize, width: usize) -> Option<usize> {
    let mut number = 0;
    for &byte in bytes.get(at..)?.get(..width)?.iter().rev() {
        number = number << 8 | usize::from(byte);
    }
    Some(number)
}

/// The greatest `n` for which the program asks for glibc 2.n.
fn newest_glibc(elf: &[u8]) -> Option<u32> {
    let mark = b"\0GLIBC_2.";
    let minor = |at: usize| {
        let rest = &elf[at + mark.len()..];
        let digits = rest.split(|byte| !byte.is_ascii_digit()).next()?;
        str::from_utf8(digits).ok()?.parse().ok()
    };
    memchr::memmem::find_iter(elf, mark).filter_map(minor).max()
}
