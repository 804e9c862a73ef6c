version: 1
overrides:
  - {problem: q1, student: "sample-a", hand_in: "40e9abbb68d4", file: "sample-a/hw.md", line: 3}
  - {problem: q1, fingerprint: "427b45b5", accept: true, comment: "Count the 0s, see #2."}
  - {problem: q2, fingerprint: "bb2a584a", also: true}
  - {problem: q2, student: "sample-c", fingerprint: "38254f45", verdict: "wrong", points: 2.5}
  - {file: "q2.regex", accept: true}
  - {student: "sample-a", row: "7"}
  - {student: "sample-b", row: "none"}
