# Check your answers with: nerode check FOLDER -r THIS_FILE
nerode_key: 2
title: "Tasks"
limits: {file_size: 1048576, nesting: 100, states: 20000, transitions: 200000, regex_size: 20000, zip_entries: 10000, unpacked_size: 67108864, steps: 52428800, memory: 100663296}
problems:
  q1:
    rules:
      points: 10
      alphabet: [0, 1]
      kind: any
      allow_partial: false
      minimal: false
      require_means: false
      credit: partial
      feedback: counterexample
      task: product
      operation: intersection
    fingerprint: "3789590ed27e9dd061793a494ebac017169ba955d530dfa0b6ce4333475ddb8e"
    given: |
      alphabet: [0, 1]
      states: [e, o]
      start: e
      accept: [e]
      transitions:
        e: {0: o, 1: e}
        o: {0: e, 1: o}
    second: |
      alphabet: [0, 1]
      states: [n, y]
      start: n
      accept: [y]
      transitions:
        n: {0: n, 1: y}
        y: {0: n, 1: y}
  q2:
    rules:
      points: 10
      alphabet: [0, 1]
      kind: any
      allow_partial: false
      minimal: false
      require_means: false
      credit: partial
      feedback: counterexample
      task: combine
      operation: concatenation
    fingerprint: "38254f4576b8f16acaf05aaf4ce9a7d8f9c5574aa4ce4a9bca952053dddc3788"
    given: |
      alphabet: [0, 1]
      states: [e, o]
      start: e
      accept: [e]
      transitions:
        e: {0: o, 1: e}
        o: {0: e, 1: o}
    second: |
      alphabet: [0, 1]
      states: [n, y]
      start: n
      accept: [y]
      transitions:
        n: {0: n, 1: y}
        y: {0: n, 1: y}
  q3:
    rules:
      points: 10
      alphabet: [0, 1]
      kind: any
      allow_partial: false
      minimal: false
      require_means: false
      credit: partial
      feedback: counterexample
      task: "regex-to-nfa"
    fingerprint: "38254f4576b8f16acaf05aaf4ce9a7d8f9c5574aa4ce4a9bca952053dddc3788"
    given: |
      alphabet: [0, 1]
      regex: "(0 ∪ 1)*1"
  q4:
    rules:
      points: 10
      alphabet: [0, 1]
      kind: any
      allow_partial: false
      minimal: false
      require_means: false
      credit: partial
      feedback: counterexample
      task: words
      members: 2
      non_members: 2
    fingerprint: "256656d7ccdf9695c2f642a64c165623825f05dc8847e6215a5ac9d50ebff218"
    given: |
      veiled
      616c7068616265743a205b302c20315d0a7374617465733a205b71302c2071315d0a73746172743a
      2071300a6163636570743a205b71305d0a7472616e736974696f6e733a0a202071303a207b303a20
      71312c20313a2071307d0a202071313a207b303a2071302c20313a2071317d0a
  q5:
    rules:
      points: 10
      alphabet: [0, 1]
      kind: any
      allow_partial: false
      minimal: false
      require_means: false
      credit: partial
      feedback: counterexample
      task: trace
      word: 010
    fingerprint: "256656d7ccdf9695c2f642a64c165623825f05dc8847e6215a5ac9d50ebff218"
    given: |
      alphabet: [0, 1]
      states: [e, o]
      start: e
      accept: [e]
      transitions:
        e: {0: o, 1: e}
        o: {0: e, 1: o}
  q6:
    rules:
      points: 10
      alphabet: [0, 1]
      kind: any
      allow_partial: false
      minimal: false
      require_means: false
      credit: partial
      feedback: counterexample
      task: closure
    fingerprint: "9cf97e4f42d4ca5a0d5924472ce34e816b1db59fd72de5505fc94dea2761d84a"
    given: |
      alphabet: [0, 1]
      states: [p, q]
      start: p
      accept: [q]
      transitions:
        p: {ε: q, 1: p}
        q: {0: q}
  q7:
    rules:
      points: 10
      alphabet: [0, 1]
      kind: any
      allow_partial: false
      minimal: false
      require_means: false
      credit: partial
      feedback: counterexample
      task: distinguish
      words: [0, 1]
    fingerprint: "b9567b1c942a3766315e0cb0c1e2d58f1f45e5e45f732173e26e743c46a3bfda"
    given: |
      alphabet: [0, 1]
      regex: "(0|1)*01"
  q8:
    rules:
      points: 10
      alphabet: [0, 1]
      kind: any
      allow_partial: false
      minimal: false
      require_means: false
      credit: partial
      feedback: counterexample
      task: separate
    fingerprint: "256656d7ccdf9695c2f642a64c165623825f05dc8847e6215a5ac9d50ebff218"
    given: |
      alphabet: [0, 1]
      states: [e, o]
      start: e
      accept: [e]
      transitions:
        e: {0: o, 1: e}
        o: {0: e, 1: o}
    second: |
      alphabet: [0, 1]
      regex: "(1|00)*"
