word: "1"
