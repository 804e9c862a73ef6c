title: Sample homework
defaults: {points: 10, credit: partial, alphabet: [0, 1], pictures: confirm}
problems:
  q1: {language: count(0) is even, prompt: An even number of 0s}
