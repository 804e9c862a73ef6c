#!/usr/bin/env bash
# The schemas hold for real files, and refuse broken ones.
# It needs `pip install check-jsonschema`. NERODE names the binary.
set -euo pipefail
cd "$(dirname "$0")/.."
nerode="${NERODE:-target/debug/nerode}"
scratch="$(mktemp -d)"
trap 'rm -r "$scratch"' EXIT

holds() {
  check-jsonschema --schemafile "docs/schemas/$1.json" "${@:2}"
}

refuses() {
  echo "$2" > "$scratch/broken.json"
  if holds "$1" "$scratch/broken.json" > /dev/null; then
    echo "the $1 schema allows $2" >&2
    exit 1
  fi
}

"$nerode" init "$scratch/new" 2> /dev/null
"$nerode" convert reference/q4.yaml --to json -o "$scratch/machine.json"
holds machine "$scratch/machine.json" submissions/sample-a/q{1,4}.yaml
refuses machine '{"start": "q0"}'

echo '{"limits": {"file_size": "2M", "states": 5}}' > "$scratch/limits.json"
holds assignment {.,"$scratch/new",tests/stored/2}/reference/assignment.yaml "$scratch/limits.json"
refuses assignment '{"defaults": {"max_state": 2}}'
refuses assignment '{"defaults": {"ignore": {"rgex": "0*"}}}'
refuses assignment '{"limits": {"state": 5}}'

report() {
  "$nerode" "${@:2}" --exit-zero --json "$scratch/$1.json" > /dev/null
}
report old grade "$scratch/new/submissions" -r "$scratch/new/reference"
report class grade --since "$scratch/old.json"
report own check submissions/sample-d
holds results "$scratch"/{class,old,own}.json tests/stored/1/results.json
refuses results '{"version": 1}'
