defaults: {alphabet: [0, 1], points: 10, credit: partial}
problems:
  q1: {language: count(0) is even, ignore: length = 0}
  q2: {regex: "(0|1)*1", kind: dfa, max_states: 2}
  q3: {task: distinguish, words: ["0", "1"], regex: "(0|1)*01"}
