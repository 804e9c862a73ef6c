trace: [e, o, o, e]
