title: Tasks
defaults: {alphabet: [0, 1], points: 10, credit: partial}
problems:
  q1: {task: product, operation: intersection, given: [given/even.txt, given/ends-1.txt]}
  q2: {task: combine, operation: concatenation, given: [given/even.txt, given/ends-1.txt]}
  q3: {task: regex-to-nfa, regex: "(0 ∪ 1)*1"}
  q4: {task: words, members: 2, non_members: 2, language: count(0) is even}
  q5: {task: trace, word: "010", given: given/even.txt}
  q6: {task: closure, given: given/silent.txt}
  q7: {task: distinguish, words: ["0", "1"], regex: "(0|1)*01"}
  q8: {task: separate, given: [given/even.txt, {regex: "(1|00)*"}]}
