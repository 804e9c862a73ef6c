start: s
accept: [f]
transitions:
  s: {0: s, 1: [s, f]}
