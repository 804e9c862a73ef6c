//! Keys, watching, and the platforms' scripts.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::scratch::{EVEN, ODD, Scratch, verdicts};

#[test]
fn a_key_gives_the_verdicts_of_the_references() {
    let scratch = Scratch::sample();
    assert_eq!(scratch.run("publish key -o key.yaml").status, 0);
    assert!(
        !["r0", "three:", "(0|1)"]
            .iter()
            .any(|secret| scratch.read("key.yaml").contains(secret))
    );
    assert_eq!(
        verdicts(&scratch.json("grade -r key.yaml")),
        verdicts(&scratch.json("grade"))
    );
    assert_eq!(
        scratch.json("check submissions/sample-b -r key.yaml")["results"][0]["wrongly_accepted"][0],
        serde_json::json!(["1", "0", "1"])
    );
}

#[test]
fn a_key_is_exact_beyond_its_words_and_lists_none_at_the_verdict_level() {
    let scratch = Scratch::with(&[
        ("q1.regex", "(1|01*0)*|0{41}"),
        (
            "reference/assignment.yaml",
            "problems: {q2: {feedback: verdict}}",
        ),
    ]);
    scratch.run("publish key -o key.yaml");
    let result = &scratch.json("check q1.regex -r key.yaml")["results"][0];
    assert_eq!(
        [&result["verdict"], &result["diagnostics"][0]["code"]],
        ["wrong", "no-listed-word"]
    );
    assert_eq!(scratch.read("key.yaml").matches("accepted:").count(), 1);
    scratch.write(
        "key.yaml",
        scratch
            .read("key.yaml")
            .replace("nerode_key: 1", "nerode_key: 4"),
    );
    scratch.assert_stops("check q1.regex -r key.yaml", "newer nerode");
}

#[test]
fn watch_checks_again_after_a_save() {
    let scratch = Scratch::with(&[("q1.yaml", ODD)]);
    let mut child = scratch
        .command("check q1.yaml --watch")
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let mut totals = BufReader::new(child.stdout.take().unwrap())
        .lines()
        .map(Result::unwrap)
        .filter(|line| line.contains("; score"));
    let first = totals.next();
    scratch.write("saved", format!("{EVEN}# mended\n"));
    std::fs::rename(scratch.path("saved"), scratch.path("q1.yaml")).unwrap();
    let second = totals.next();
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(
        [first.unwrap(), second.unwrap()],
        ["1 wrong; score 0 of 1", "1 correct; score 1 of 1"]
    );
}

#[test]
fn init_grades_at_once_and_overwrites_nothing() {
    let scratch = Scratch::with(&[]);
    scratch.run("init new");
    let found = verdicts(&scratch.json("grade new/submissions -r new/reference"));
    assert_eq!(
        found,
        [
            "sample-right q1 correct",
            "sample-right q2 correct",
            "sample-wrong q1 wrong",
            "sample-wrong q2 wrong"
        ]
    );
    scratch.assert_stops("init", "not empty");
}

#[test]
fn the_file_of_init_has_a_working_problem_for_every_task() {
    let scratch = Scratch::empty();
    scratch.run("init");
    let text = scratch.read("reference/assignment.yaml");
    scratch.write(
        "reference/assignment.yaml",
        text.replace("\n  # q", "\n  q"),
    );
    let preview = scratch.run("preview");
    assert!(
        preview.status == 0 && preview.out.contains("q22"),
        "{}",
        preview.err
    );

    let schema: serde_json::Value =
        serde_json::from_str(&scratch.run("schema assignment").out).unwrap();
    for task in schema["$defs"]["Task"]["enum"].as_array().unwrap() {
        assert!(
            text.contains(&format!("task: {},", task.as_str().unwrap())),
            "{task}"
        );
    }
}

#[test]
fn each_product_has_a_help_with_only_its_own_flags() {
    let help = |product: &str| {
        Scratch::empty()
            .run(format!("publish --help {product}").trim_end())
            .out
    };
    let flags = ["--solutions", "--engine", "--binary"];
    for (product, own) in [
        ("sheet", flags[0]),
        ("page", flags[1]),
        ("key", ""),
        ("gradescope", flags[2]),
        ("prairielearn", flags[2]),
    ] {
        let text = help(product);
        assert!(
            text.contains(&format!("  nerode publish {product} -o ")),
            "{text}"
        );
        assert!(
            flags
                .iter()
                .all(|flag| text.contains(flag) == (*flag == own)),
            "{text}"
        );
    }
    assert!(flags.iter().all(|flag| help("").contains(flag)));
    assert!(help("key").contains("--exit-zero"));
}

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod platforms {
    use std::process::Command;

    use serde_json::{Value, json};

    use super::*;

    /// The header of a static program. The real one takes its place once the bundle is unpacked,
    /// since a test build is large and needs this system's C library.
    fn publish(scratch: &Scratch, arguments: &str) {
        let mut header = b"\x7fELF\x02\x01".to_vec();
        header.resize(64, 0);
        header[18] = 62;
        scratch.write("static", header);
        scratch.write("reference/overrides.yaml", "version: 1");
        let ran = scratch.run(&format!("publish {arguments} --binary static"));
        assert_eq!(ran.status, 0, "{}", ran.err);
    }

    fn install(scratch: &Scratch, program: &str) {
        std::fs::remove_file(scratch.path(program)).unwrap();
        std::os::unix::fs::symlink(crate::scratch::NERODE, scratch.path(program)).unwrap();
    }

    fn results(scratch: &Scratch, shell: &str, script: &str) -> Value {
        let roots = ["AUTOGRADER_ROOT", "GRADE_ROOT"].map(|name| (name, scratch.path("root")));
        assert!(
            Command::new(shell)
                .arg(scratch.path(script))
                .envs(roots)
                .output()
                .unwrap()
                .status
                .success()
        );
        serde_json::from_str(&scratch.read("root/results/results.json")).unwrap()
    }

    #[test]
    fn gradescope_gets_results_whatever_happens() {
        let scratch = Scratch::with(&[]);
        publish(&scratch, "gradescope -o autograder.zip");
        let mut zip =
            zip::ZipArchive::new(std::fs::File::open(scratch.path("autograder.zip")).unwrap())
                .unwrap();
        zip.extract(scratch.path("root/source")).unwrap();
        assert!(
            !scratch
                .path("root/source/reference/overrides.yaml")
                .exists()
        );
        let run = || results(&scratch, "bash", "root/source/run_autograder");
        assert!(
            run()["output"]
                .as_str()
                .unwrap()
                .contains("could not finish")
        );
        install(&scratch, "root/source/nerode");
        assert_eq!(run()["output"], "2 missing");
        scratch.write("root/submission/hw/q1.yaml", EVEN);
        scratch.write("root/submission/q2.yaml", EVEN);
        results(&scratch, "bash", "root/source/setup.sh");
        let results = run();
        assert_eq!(
            [
                &results["score"],
                &results["tests"][1]["status"],
                &results["output_format"]
            ],
            [&json!(1), &json!("failed"), &json!("text")]
        );
    }

    #[test]
    fn prairielearn_gets_a_fraction_and_an_unreadable_file_costs_no_attempt() {
        let scratch = Scratch::with(&[("root/student/q1.yaml", "start: [")]);
        publish(&scratch, "prairielearn -o root/tests");
        install(&scratch, "root/tests/nerode");
        assert_eq!(
            results(&scratch, "sh", "root/tests/run.sh")["gradable"],
            false
        );
        scratch.write("root/student/q2.yaml", ODD);
        assert_eq!(results(&scratch, "sh", "root/tests/run.sh")["score"], 0.5);
    }

    #[test]
    fn prairielearn_adds_up_only_the_problems_that_count() {
        let scratch = Scratch::with(&[
            ("reference/assignment.yaml", "best: 1"),
            ("root/student/q2.yaml", ODD),
        ]);
        publish(&scratch, "prairielearn -o root/tests");
        install(&scratch, "root/tests/nerode");
        let result = results(&scratch, "sh", "root/tests/run.sh");
        assert_eq!(result["score"], 1.0);
        assert_eq!([0, 1].map(|at| &result["tests"][at]["max_points"]), [0, 1]);
    }

    #[test]
    fn a_program_for_another_system_is_refused() {
        Scratch::with(&[("nerode.exe", "MZ")]).assert_stops(
            "publish gradescope -o a.zip --binary nerode.exe",
            "not a program for Linux",
        );
    }
}

#[test]
fn a_page_needs_an_engine_of_this_version_and_replaces_no_key() {
    let scratch = Scratch::sample();
    scratch.write("old.wasm", "\0asm\x01\0\0\0\0\x05\x04name");
    scratch.assert_stops(
        "publish page --engine old.wasm -o check.html",
        "another version",
    );
    scratch.assert_stops(
        "publish page --engine reference/q1.yaml -o check.html",
        "scripts/build-engine",
    );
    scratch.run("publish key -o key.yaml");
    scratch.assert_stops("publish page -r key.yaml -o key.yaml", "would replace");
    scratch.assert_stops(
        "publish page -r key.yaml --limit steps=1G -o check.html",
        "from the references",
    );
}
