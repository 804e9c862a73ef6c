# `nerode preview` shows what each problem accepts, before anyone is graded.
title: Homework 1

defaults:                   # any setting of a problem can stand here
  points: 10
  alphabet: [0, 1]
  credit: partial           # or all-or-nothing
  feedback: hint            # what students see: verdict, counterexample, hint or repair
  # step: 0.5               # round partial credit down to this

problems:
  q1:
    prompt: Give a DFA for the binary words with an even number of 0s.
    language: count(0) is even
    kind: dfa               # any, dfa, nfa, epsilon-nfa, regex, grammar, mealy or moore
    # ignore: is ε          # words that do not count, either way
    # allow_partial: true   # a DFA may leave out moves
    # max_states: 4
    # minimal: true

  q2:
    prompt: Describe the words over a and b whose second symbol from the end is a.
    alphabet: [a, b]
    language: symbol 2 from the end is a
    # also: [symbol 3 from the end is a]   # other interpretations that earn full marks
    # files: ["*second*"]                  # further file names that answer this problem

  # In place of `language`, give `regex: "(0|1)*01"`, or put a machine such as q2.jff beside
  # this file. Join conditions with and, or, not and parentheses:
  #   starts with 01   ends with 01   contains 01   contains subsequence 01   is 01
  #   length <= 5      count(01) mod 3 = 1          value is divisible by 5
  #   symbol 3 is 1    every 0 is followed by 11    matches /(01)*/
  #   does not contain 00   count(01) = count(10)   every run of 1 has (length is even)

  # Each line below is a problem that works. Take away its `#`, and give it a `prompt`.

  # A proof, which you mark in `nerode review`; and a machine with 4 points for its justification:
  # q3: {by_hand: true, rubric: {no-converse: {points: -3, comment: Only one direction is shown.}}}
  # q4: {language: ends with 01, by_hand: 4}

  # Constructions. `given` is what students start from:
  # q5: {task: subset-construction, given: given/nfa.yaml}
  # q6: {task: remove-epsilon, given: given/nfa.yaml}
  # q7: {task: minimize, given: given/dfa.yaml}
  # q8: {task: product, operation: union, given: [given/dfa.yaml, given/ends-1.yaml]}
  # q9: {task: combine, operation: star, given: given/nfa.yaml}
  # q10: {task: regex-to-nfa, regex: "(0|1)*1"}
  # q11: {task: convert, kind: regex, given: given/dfa.yaml}

  # Short answers:
  # q12: {task: trace, word: "010", given: given/dfa.yaml}
  # q13: {task: closure, given: given/nfa.yaml}
  # q14: {task: words, members: 2, non_members: 2, regex: "(01)*0"}
  # q15: {task: membership, words: [ε, "01", "10"], given: given/nfa.yaml}
  # q16: {task: shortest, count: 3, regex: "(01|1)*0"}
  # q17: {task: classes, language: contains 00}
  # q18: {task: distinguish, words: ["0", "01"], language: contains 00}
  # q19: {task: separate, given: [given/dfa.yaml, {regex: "(1|00)*"}]}
  # q20: {task: choice, options: [a, b, c, d], answer: [a, c]}

  # Showing that a language is not regular:
  # q21: {task: pumping, length: 4, language: count(0) = count(1)}
  # q22: {task: fooling-set, size: 5, language: is a palindrome}
