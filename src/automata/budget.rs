//! Bounds on work. They count steps and bytes, never time, so results are the same everywhere.

/// Each algorithm gets a copy and spends that.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget {
    pub steps: u64,
    pub bytes: u64,
}

/// The budget ran out before there was an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spent {
    Steps,
    Memory,
}

impl Budget {
    pub fn spend(&mut self, steps: usize) -> Result<(), Spent> {
        self.steps = self.steps.checked_sub(steps as u64).ok_or(Spent::Steps)?;
        Ok(())
    }

    /// Checks that a structure of this size may be held.
    pub fn hold(&self, bytes: usize) -> Result<(), Spent> {
        if bytes as u64 > self.bytes {
            Err(Spent::Memory)
        } else {
            Ok(())
        }
    }

    pub fn at_most(self, steps: u64) -> Self {
        Self {
            steps: self.steps.min(steps),
            ..self
        }
    }
}
