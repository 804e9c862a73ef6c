title: A whole sheet
defaults: {alphabet: [0, 1], credit: partial}
problems:
  q1:
    prompt: Prove that $L^R$ is regular if $L$ is.
    points: 8
    by_hand: true
    rubric:
      no-converse: {points: -3, comment: Only one direction is shown.}
    solution: Turn every arrow of a DFA for $L$ round.
  q2: {prompt: 'Describe the words that end with $01$, and say why.', language: ends with 01, kind: regex, points: 10, by_hand: 4}
  q3:
    prompt: Which of these are regular?
    points: 2
    task: choice
    options: {a: $0^*1^*$, b: '$\{0^n 1^n \mid n < 9\}$', c: The palindromes}
    answer: [a, b]
  q4: {task: membership, given: given/odd.txt, words: [ε, "0", "10"], points: 3}
  q5: {task: shortest, regex: "(01|1)*0", count: 3, points: 3}
  q6: {task: convert, given: given/odd.txt, kind: dfa, points: 4}
  q7: {task: convert, regex: "0*0*1", max_size: 2, points: 2}
  q8: {prompt: Give a grammar for the words that start with 1., language: starts with 1, kind: grammar, bonus: true}
