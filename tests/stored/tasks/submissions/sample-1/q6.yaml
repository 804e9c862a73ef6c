closure: {p: [p, q], q: [q]}
