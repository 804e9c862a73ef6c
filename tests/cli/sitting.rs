//! A seeded model of a sitting: decisions, late files, mended references and restarts in any
//! order. Afterwards each mark is where it was given or back in the queue, and nowhere else.

use std::collections::BTreeMap;

use oorandom::Rand32;
use serde_json::{Value, json};

use crate::marking::Marking;
use crate::scratch::Scratch;

const STUDENTS: [&str; 5] = ["a", "b", "c", "d", "e"];
const PROBLEMS: [&str; 2] = ["q1", "q2"];
const REFERENCES: [&str; 2] = ["(0|1)*1", "(0|1)*0"];
const ANSWERS: [&str; 6] = ["(0|1)*1", "1*", "1*", "0*", "GIF89a", "GIF87a"];

/// A problem's reference and points.
type Setting = (&'static str, u32);

#[derive(Clone, Debug)]
struct Mark {
    /// With none, it is for all who have the answer.
    student: Option<&'static str>,
    problem: &'static str,
    answer: &'static str,
    setting: Setting,
    points: f64,
    /// No two marks have the same.
    comment: String,
}

struct Sitting {
    random: Rand32,
    scratch: Scratch,
    marking: Marking,
    answers: BTreeMap<(&'static str, &'static str), &'static str>,
    settings: BTreeMap<&'static str, Setting>,
    /// Those that no later decision has replaced or cleared.
    marks: Vec<Mark>,
    decisions: usize,
}

impl Sitting {
    fn new(seed: u64) -> Self {
        let scratch = Scratch::empty();
        scratch.write("reference/q1.regex", REFERENCES[0]);
        scratch.write("submissions/c/q1.regex", ANSWERS[0]);
        let mut sitting = Self {
            random: Rand32::new(seed),
            marking: Marking::start(&scratch, "review"),
            scratch,
            answers: BTreeMap::new(),
            settings: BTreeMap::new(),
            marks: Vec::new(),
            decisions: 0,
        };
        for problem in PROBLEMS {
            sitting.mend(problem);
        }
        // The first students come late, and so move everyone else.
        for student in &STUDENTS[2..] {
            sitting.arrive(student);
        }
        sitting
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.random.rand_range(0..choices.len() as u32) as usize].clone()
    }

    fn mend(&mut self, problem: &'static str) {
        let setting = (self.pick(&REFERENCES), self.pick(&[10, 20]));
        self.settings.insert(problem, setting);
        let reference = format!("reference/{problem}.regex");
        self.scratch.write(&reference, setting.0);
        let line = |(id, (_, points)): (_, &Setting)| format!("  {id}: {{points: {points}}}\n");
        let lines: String = self.settings.iter().map(line).collect();
        self.scratch
            .write("reference/assignment.yaml", format!("problems:\n{lines}"));
    }

    fn arrive(&mut self, student: &'static str) {
        for problem in PROBLEMS {
            self.hand_in(student, problem);
        }
    }

    fn hand_in(&mut self, student: &'static str, problem: &'static str) {
        let answer = self.pick(&ANSWERS);
        let [scan, typed] =
            ["gif", "regex"].map(|kind| format!("submissions/{student}/{problem}.{kind}"));
        let (new, old) = if answer.starts_with("GIF") {
            (scan, typed)
        } else {
            (typed, scan)
        };
        let _ = std::fs::remove_file(self.scratch.path(&old));
        self.scratch.write(&new, answer);
        self.answers.insert((student, problem), answer);
        self.marking.get("download/csv");
    }

    fn give(
        &mut self,
        view: &Value,
        student: Option<&'static str>,
        problem: &'static str,
        answer: &'static str,
    ) {
        let mark = Mark {
            student,
            problem,
            answer,
            setting: self.settings[problem],
            points: self.pick(&[0.0, 2.0, 4.0, 6.0]),
            comment: format!("Remark {}.", self.decisions),
        };
        self.marking
            .mark(view, &mark.points.to_string(), &mark.comment)
            .unwrap();
        self.note(mark);
    }

    fn note(&mut self, mark: Mark) {
        let whom = |own: &Mark| (own.problem, own.student.ok_or(own.answer));
        self.marks.retain(|old| whom(old) != whom(&mark));
        self.decisions += 1;
        self.marks.push(mark);
    }

    fn mark_student(&mut self, student: &'static str, problem: &'static str) {
        let view = self.marking.open(&format!("answer/{problem}/{student}"));
        self.give(
            &view,
            Some(student),
            problem,
            self.answers[&(student, problem)],
        );
    }

    /// Nothing is done unless the queue lists the student's answer as a group of several.
    fn mark_group(&mut self, student: &'static str, problem: &'static str) {
        let answer = self.answers[&(student, problem)];
        let alike = self
            .answers
            .iter()
            .filter(|&(whose, &own)| whose.1 == problem && own == answer);
        let book = self.scratch.json("grade");
        let fingerprint = result_of(&book, student, problem)["fingerprint"].as_str();
        let item = format!("language/{problem}/{}", fingerprint.unwrap_or_default());
        if alike.count() > 1 && self.marking.items().contains(&item) {
            let view = self.marking.view(&json!({"item": item, "is_only": false}));
            self.give(&view, None, problem, answer);
        }
    }

    /// Keeps or clears one of the marks that are back in the queue.
    fn deal_with_old_mark(&mut self) {
        let Some(place) = self.marks.iter().position(|mark| !self.holds(mark)) else {
            return;
        };
        let old = self.marks.remove(place);
        let view = self.view_with(&old).unwrap();
        let Some(student) = old.student.filter(|_| self.pick(&[true, false])) else {
            self.marking.press(&view, "z").unwrap();
            return;
        };
        self.marking.press(&view, "y").unwrap();
        let setting = self.settings[old.problem];
        self.note(Mark {
            answer: self.answers[&(student, old.problem)],
            points: old.points * f64::from(setting.1) / f64::from(old.setting.1),
            setting,
            ..old
        });
    }

    fn step(&mut self) {
        let present: Vec<_> = self.answers.keys().copied().collect();
        let (student, problem) = self.pick(&present);
        match self.random.rand_range(0..12) {
            0..3 => self.mark_student(student, problem),
            3..6 => self.mark_group(student, problem),
            6 | 7 => self.deal_with_old_mark(),
            8 => self.hand_in(student, problem),
            9 => {
                let latecomer = self.pick(&STUDENTS[..2]);
                self.arrive(latecomer);
            }
            10 => self.mend(problem),
            _ => self.marking = Marking::start(&self.scratch, "review"),
        }
    }

    /// Whether a mark was given for this student's answer as it is, to the problem as it is.
    fn is_for(&self, mark: &Mark, student: &'static str) -> bool {
        mark.student.is_none_or(|own| own == student)
            && self.answers.get(&(student, mark.problem)) == Some(&mark.answer)
            && self.settings[mark.problem] == mark.setting
    }

    fn holds(&self, mark: &Mark) -> bool {
        STUDENTS.iter().any(|student| self.is_for(mark, student))
    }

    /// The item of the queue that shows an old mark.
    fn view_with(&self, mark: &Mark) -> Option<Value> {
        let items = self.marking.items().into_iter();
        let returned = items.filter(|item| item.starts_with("entry/"));
        let mut views = returned.map(|item| self.marking.open(&item));
        views.find(|view| view["item"].as_str().unwrap().contains(&mark.comment))
    }

    fn check(&self) {
        let book = self.scratch.json("grade");
        let overrides = std::fs::read_to_string(self.scratch.path("reference/overrides.yaml"));
        let overrides = overrides.unwrap_or_default();
        for &(student, problem) in self.answers.keys() {
            let result = result_of(&book, student, problem);
            let is_theirs = |mark: &&Mark| mark.problem == problem && self.is_for(mark, student);
            let theirs = self.marks.iter().filter(is_theirs);
            if let Some(mark) = theirs.max_by_key(|mark| mark.student.is_some()) {
                let given = (result["score"].as_f64(), result["comment"].as_str());
                assert_eq!(
                    given,
                    (Some(mark.points), Some(&*mark.comment)),
                    "{overrides}"
                );
            } else {
                assert!(
                    result["comment"].is_null() && result["decided"] != true,
                    "{result}\n{overrides}"
                );
            }
        }
        for mark in self.marks.iter().filter(|mark| !self.holds(mark)) {
            let view = self.view_with(mark);
            assert!(
                view.is_some_and(|view| view["left"] != 0),
                "{mark:?}\n{overrides}"
            );
        }
    }
}

fn result_of<'a>(book: &'a Value, student: &str, problem: &str) -> &'a Value {
    let mut results = book["results"].as_array().unwrap().iter();
    let is_it = |result: &&Value| result["student"] == student && result["problem"] == problem;
    results.find(is_it).unwrap()
}

#[test]
fn every_mark_is_where_it_was_given_or_back_in_the_queue() {
    for seed in 0..4 {
        let mut sitting = Sitting::new(seed);
        for _ in 0..40 {
            sitting.step();
            sitting.check();
        }
        assert!(sitting.decisions > 3);
    }
}
