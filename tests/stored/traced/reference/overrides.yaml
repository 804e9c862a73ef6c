version: 2
overrides:
  - {problem: q1, student: "sample-a", files: "deeb24cbe0d7", file: "sample-a/q1.jpg", answer: "alphabet: [0, 1]\nstates: [q0, q1, q2]\nstart: q0\naccept: [q0, q2]\ntransitions:\n  q0: {0: q1, 1: q0}\n  q1: {0: q2, 1: q1}\n  q2: {0: q1, 1: q1}"}
  - {problem: q1, student: "sample-a", fingerprint: "d37fc6461d6e", verdict: "wrong", accept: true, score: 6.66, out_of: 10, against: "eea35c4d209a"}
  - {problem: q1, student: "sample-c", files: "58d84e2b21ee", file: "sample-c/q1.jpg", answer: "0 1\n->*p q p\n q p q"}
