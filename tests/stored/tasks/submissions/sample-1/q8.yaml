word: "010"
