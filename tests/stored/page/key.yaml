# Check your answers with: nerode check FOLDER -r THIS_FILE
nerode_key: 1
title: "Stored work"
limits: {file_size: 1048576, nesting: 100, states: 20000, transitions: 200000, regex_size: 20000, zip_entries: 10000, unpacked_size: 67108864, steps: 52428800, memory: 100663296}
problems:
  drawn:
    rules:
      points: 1
      alphabet: [a, b]
      kind: any
      allow_partial: false
      minimal: false
      require_means: true
      credit: "all-or-nothing"
      feedback: verdict
    fingerprint: "7a2f70a6ead783be534a856ddf283b7fccf37c09f01742b577fd8d78249f3302"
  typed:
    rules:
      points: 1
      alphabet: [a, b]
      kind: any
      allow_partial: false
      minimal: false
      require_means: false
      credit: "all-or-nothing"
      feedback: verdict
    fingerprint: "387dd39125b73b0b7dbe33265ab96046724068fb26746e7d2a9933c9dcb31d6d"
  dropped:
    rules:
      points: 1
      alphabet: [a, b]
      kind: any
      allow_partial: false
      minimal: false
      require_means: false
      credit: "all-or-nothing"
      feedback: verdict
    fingerprint: "461108fef3ee4e699744d5a67a475aee0eff3f1fb116acb7f14f2c20cb6cc654"
