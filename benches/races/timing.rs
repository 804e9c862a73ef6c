//! Running contenders in turn, so that a busy moment hits them all.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

const ROUNDS: usize = 5;
/// GNU time, which reports the peak memory.
const TIME: &str = "/usr/bin/time";

/// Commands that run one after the other and are timed together.
pub struct Contender {
    name: String,
    commands: Vec<Vec<String>>,
}

impl Contender {
    pub fn new<'a>(name: &str, commands: impl IntoIterator<Item = Vec<&'a str>>) -> Self {
        let owned = |command: Vec<&str>| command.into_iter().map(str::to_owned).collect();
        Self {
            name: name.to_owned(),
            commands: commands.into_iter().map(owned).collect(),
        }
    }

    /// Seconds and megabytes, or why it could not run.
    fn once(&self, folder: &Path) -> Result<(f64, u64), String> {
        let (began, mut peak) = (Instant::now(), 0);
        for command in &self.commands {
            let output = Command::new(TIME)
                .args(["-f", "%M", "timeout", "120"])
                .args(command)
                .current_dir(folder)
                .stdout(Stdio::null())
                .output();
            let output = output.map_err(|cause| format!("{TIME}: {cause}"))?;
            let errors = String::from_utf8_lossy(&output.stderr);
            if output.status.code() == Some(124) {
                return Err("stopped after two minutes".to_owned());
            }
            // Status 1 is nerode's verdict, but a peer's failure.
            if !output.status.success()
                && (output.status.code() != Some(1) || command[0] != super::NERODE)
            {
                return Err(errors
                    .lines()
                    .rev()
                    .nth(2)
                    .unwrap_or("it failed")
                    .to_owned());
            }
            peak = peak.max(
                errors
                    .lines()
                    .last()
                    .and_then(|kilobytes| kilobytes.parse().ok())
                    .unwrap_or(0)
                    >> 10,
            );
        }
        Ok((began.elapsed().as_secs_f64(), peak))
    }
}

/// Prints each contender's median, and its time as a multiple of the first one's.
pub fn race(folder: &Path, contenders: &[Contender]) {
    let mut outcomes: Vec<Result<_, String>> = vec![Ok(Vec::new()); contenders.len()];
    for _ in 0..ROUNDS {
        for (contender, outcome) in contenders.iter().zip(&mut outcomes) {
            *outcome = outcome
                .clone()
                .and_then(|runs| Ok([runs, vec![contender.once(folder)?]].concat()));
        }
    }
    let mut first = None;
    for (Contender { name, .. }, outcome) in contenders.iter().zip(outcomes) {
        match outcome {
            Ok(mut runs) => {
                runs.sort_by(|a, b| a.0.total_cmp(&b.0));
                let (seconds, megabytes) = runs[ROUNDS / 2];
                println!(
                    "  {name:<40} {seconds:7.2} s {megabytes:5} MB {:6.1}×",
                    seconds / *first.get_or_insert(seconds)
                );
            }
            Err(why) => println!("  {name:<40} no figure: {why}"),
        }
    }
}
