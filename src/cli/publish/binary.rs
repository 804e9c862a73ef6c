//! Whether a build of nerode will start on a platform's machine.

use std::path::Path;

use crate::cli::output::complain;
use crate::formats::{self, Diagnostic, FileError};

const HOW_TO_BUILD: &str = "pass `--binary` a static build: \
    RUSTFLAGS='-C target-feature=+crt-static' cargo build --release --target x86_64-unknown-linux-gnu";
/// Gradescope's default image is Ubuntu 22.04, with glibc 2.35.
const NEWEST_GLIBC: u32 = 35;

pub(super) fn for_linux(named: Option<&Path>) -> Result<Vec<u8>, FileError> {
    let own = || {
        std::env::current_exe()
            .map_err(|cause| FileError::io(Path::new(""), "find this program", cause))
    };
    let path = named.map_or_else(own, |named| Ok(named.to_owned()))?;
    let bytes = formats::load(&path)?;
    let refuse = |message: String| {
        Err(Diagnostic::error("binary", message)
            .advice(HOW_TO_BUILD)
            .in_file(&path))
    };
    match (needs_loader(&bytes), newest_glibc(&bytes)) {
        (None, _) => return refuse("this is not a program for Linux on x86-64".to_owned()),
        (Some(false), _) => {}
        (Some(true), Some(minor @ ..=NEWEST_GLIBC)) => {
            let message = format!(
                "this build is not static: it runs where glibc is 2.{minor} or newer, as on Ubuntu 22.04"
            );
            complain(
                &Diagnostic::warning("binary", message)
                    .advice(HOW_TO_BUILD)
                    .in_file(&path),
            );
        }
        (Some(true), _) => {
            return refuse("this build needs a C library that the platform may not have".to_owned());
        }
    }
    Ok(bytes)
}

/// `None` unless it is an ELF file for x86-64.
fn needs_loader(elf: &[u8]) -> Option<bool> {
    const X86_64: usize = 62;
    const INTERPRETER: usize = 3;
    let number = |at: usize, width: usize| {
        Some(
            elf.get(at..)?
                .get(..width)?
                .iter()
                .rev()
                .fold(0_usize, |sum, &byte| sum << 8 | usize::from(byte)),
        )
    };
    if !elf.starts_with(b"\x7fELF\x02\x01") || number(18, 2)? != X86_64 {
        return None;
    }
    let (headers, size, count) = (number(32, 4)?, number(54, 2)?, number(56, 2)?);
    Some(
        (0..count)
            .any(|header| number(headers.saturating_add(header * size), 4) == Some(INTERPRETER)),
    )
}

fn newest_glibc(elf: &[u8]) -> Option<u32> {
    let mark = b"\0GLIBC_2.";
    let minor = |at: usize| {
        str::from_utf8(
            elf[at + mark.len()..]
                .split(|byte| !byte.is_ascii_digit())
                .next()?,
        )
        .ok()?
        .parse()
        .ok()
    };
    memchr::memmem::find_iter(elf, mark).filter_map(minor).max()
}
