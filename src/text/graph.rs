//! What a drawing shows, before an alphabet says what its labels mean.

use super::Finding;

/// Each `offset` says where something stands in the source of the piece.
#[derive(Clone, Debug, Default)]
pub(crate) struct Graph {
    pub states: Vec<DrawnState>,
    pub moves: Vec<DrawnMove>,
    /// What was not accounted for. After an error, the graph is not to be trusted at all.
    pub doubts: Vec<Finding>,
}

#[derive(Clone, Debug)]
pub(crate) struct DrawnState {
    /// It may be empty, or that of another state.
    pub name: String,
    pub position: [f64; 2],
    pub is_start: bool,
    pub accepts: bool,
    pub offset: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct DrawnMove {
    pub from: usize,
    pub to: usize,
    pub label: Option<String>,
    pub offset: usize,
}

impl Graph {
    /// The graph in words, for a drawing that has no source. Its offsets then count in that text.
    pub fn write_out(&mut self) -> String {
        let name = |(number, state): (usize, &DrawnState)| match state.name.as_str() {
            "" => format!("#{number}"),
            name => name.to_owned(),
        };
        let names: Vec<_> = self.states.iter().enumerate().map(name).collect();
        let list = |is_listed: fn(&DrawnState) -> bool| {
            let listed = self
                .states
                .iter()
                .zip(&names)
                .filter(|(own, _)| is_listed(own));
            let listed: Vec<_> = listed.map(|(_, name)| name.as_str()).collect();
            listed.join(", ")
        };
        let (starts, accepting) = (list(|own| own.is_start), list(|own| own.accepts));
        let mut text = format!("start: {starts}; accepting: {accepting}");
        self.states.iter_mut().for_each(|state| state.offset = 0);
        self.doubts.iter_mut().for_each(|doubt| doubt.span = None);
        for step in &mut self.moves {
            text += &format!("\n{} → {} on ", names[step.from], names[step.to]);
            step.offset = text.len();
            text += step.label.as_deref().unwrap_or("no label");
        }
        text
    }
}
