start: a
accept: [c]
transitions:
  a: {0: [a, b], 1: a}
  b: {0: c}
