members: ["", "00"]
non_members: ["0", "01"]
