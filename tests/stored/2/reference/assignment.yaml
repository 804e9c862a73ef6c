title: Stored with conditions
defaults: {alphabet: [0, 1], points: 10, credit: partial, step: 1}
problems:
  q1:
    language: count(0) is even and not (ends with 11 or length > 6)
    ignore: is ε
  q2:
    kind: regex
    regex: "(0|1)*00(0|1)*"
    also: [count(0) >= 2, {file: other/q2.yaml}]
