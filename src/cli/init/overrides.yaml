# Your own decisions. They outlast every regrade, and are never published.
# `nerode review` writes them for you, and keeps what you write here.
version: 1
overrides:
  # For everyone with one wrong language; the report shows its fingerprint in brackets:
  # - {problem: q1, fingerprint: 0123abcd, points: 5, comment: "Close, but a 1 must not count."}
  # For one student:
  # - {problem: q2, student: sample-wrong, points: 4, comment: "You counted from the start."}
