version: 2
overrides:
  - {problem: q7, everyone: true, points: 2, comment: "The sheet had a misprint."}
  - {student: sample-2, adjust: -1.5, comment: "One day late."}
