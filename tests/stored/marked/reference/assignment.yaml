best: 1
defaults: {points: 10, alphabet: [0, 1]}
problems:
  q1: {language: count(0) is even}
  q2: {language: ends with 01}
