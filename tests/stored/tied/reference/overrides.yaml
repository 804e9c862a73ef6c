version: 2
overrides:
  - {student: "nick", same_as: "sample-c"}
  - {student: "sample-d", accept: true}
  - {problem: q1, student: "sample-c", files: "a686ce5036d0", verdict: "undecided", points: 7, out_of: 10, against: "15ddbfd043f4", comment: "Read from the scan."}
  - {files: "dc8df15bc878", file: "IMG_1.gif", accept: true}
  - {problem: q1, fingerprint: "532a7a74f0d7", accept: true, score: 0.57, out_of: 10, against: "15ddbfd043f4"}
  - {problem: q2, student: "sample-a", fingerprint: "427b45b57301", verdict: "wrong", points: 2.5, out_of: 10, against: "3f36b7b288ca"}
  - {problem: q3, student: "sample-b", files: "b7f529457b62", verdict: "wrong", points: 1, out_of: 10, against: "dc9dd1a67f24"}
