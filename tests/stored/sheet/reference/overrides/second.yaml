version: 2
overrides:
  - {problem: q1, student: "sample-1", withdraws: "f77a87fdc234", by: "second"}
  - {problem: q1, student: "sample-1", files: "55d1120ba42f", rubric: ["no-converse"], out_of: 8, against: "e129371ca812", by: "second"}
  - {problem: q2, student: "sample-1", files: "55d1120ba42f", by_hand: 3, out_of: 10, against: "8e7a82b14c53", comment: "Say why no other word matches.", by: "second"}
  - {problem: q2, student: "sample-2", fingerprint: "38254f4576b8", verdict: "wrong", checked: 2, out_of: 10, against: "8e7a82b14c53", by: "second"}
