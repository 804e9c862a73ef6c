//! Standard output and standard error.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use anstream::{AutoStream, ColorChoice};

use crate::report::terminal::Screen;
use crate::text::{FileError, Message};

/// Lets `write` write to `out` through a buffer, and flushes it.
pub(super) fn buffered(
    out: impl Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    write(&mut out)?;
    out.flush()
}

/// Writes to standard output. A reader that has seen enough, such as `head`, is no error.
pub(super) fn to_stdout(
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), FileError> {
    match buffered(io::stdout().lock(), write) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            let doing = "write to standard output";
            Err(FileError::io(Path::new(""), doing, cause))
        }
        _ => Ok(()),
    }
}

/// Shows lines on standard output, in colour where that is wanted.
pub(super) fn on_screen(show: impl FnOnce(&mut Screen) -> io::Result<()>) -> Result<(), FileError> {
    if AutoStream::choice(&io::stdout()) == ColorChoice::Never {
        return to_stdout(|out| show(&mut Screen::new(out, false)));
    }
    // Old Windows consoles need the colours translated.
    let console = AutoStream::auto(io::stdout());
    to_stdout(|_| buffered(console, |out| show(&mut Screen::new(out, true))))
}

/// If standard error cannot be written either, there is nobody left to tell.
fn on_stderr(show: impl FnOnce(&mut Screen) -> io::Result<()>) {
    let colour = AutoStream::choice(&io::stderr()) != ColorChoice::Never;
    let console = AutoStream::auto(io::stderr());
    let _ = buffered(console, |out| show(&mut Screen::new(out, colour)));
}

/// Shows an error or a warning on standard error, with its place in the file.
pub(super) fn complain(error: &FileError) {
    on_stderr(|screen| screen.finding("", &error.finding, &error.file));
}

/// Says something to the user on standard error, where it spoils no report.
pub(super) fn remark(text: &str) {
    on_stderr(|screen| {
        for line in text.split('\n') {
            screen.line(line)?;
        }
        Ok(())
    });
}

/// The same for the notes on a file that has been written.
pub(super) fn remark_on(path: &Path, notes: &[Message]) {
    let notes = Message::joined(notes, "\n  ");
    remark(&format!("{}: {}", path.display(), notes.as_str()));
}
