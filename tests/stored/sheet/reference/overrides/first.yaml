version: 2
overrides:
  - {problem: q1, item: "no-machine-is-66e3", adjust: -5, comment: "No machine is built.", by: "first"}
  - {problem: q1, student: "sample-2", files: "581abc2f8f00", rubric: ["no-machine-is-66e3", "no-converse"], out_of: 8, against: "e129371ca812", by: "first"}
  - {problem: q1, student: "sample-1", withdraws: "916ccfc52030", by: "first"}
  - {problem: q1, student: "sample-1", files: "55d1120ba42f", rubric: [], out_of: 8, against: "e129371ca812", round: 2, by: "first"}
