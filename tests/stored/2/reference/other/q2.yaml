alphabet: [0, 1]
language: symbol 2 from the end is 0 and value mod 2 = 0
