#!/usr/bin/env bash
# Runs lamfuzz in shards with GNU parallel, and merges them into DIR.
#
#     parallel.sh SHARDS DIR ARGUMENT...
#     parallel.sh 8 out check --cases 1000000
#
# For several machines that share DIR and have lamfuzz, set PARALLEL='--sshloginfile nodes --wd .'.
set -euo pipefail
[ $# -ge 3 ] || { echo "usage: $0 SHARDS DIR ARGUMENT..." >&2 && exit 2; }
shards=$1 out=$2 command=$3
shift 3

folders=()
for k in $(seq "$shards"); do folders+=("$out/shard-$k"); done
# A shard that never starts must be missed, and not stood in for by an earlier run's report.
rm -f -- "${folders[@]/%//report.json}"

# parallel gets whole command lines, since it would replace a {} or {.} among arguments.
jobs_to_run() {
    for k in $(seq "$shards"); do
        quoted "${LAMFUZZ:-lamfuzz}" "$command" --jobs 1 --shard "$k/$shards" \
            --out "$out/shard-$k" "$@"
        printf '\0'
    done
}
quoted() { for word in "$@"; do printf "'%s' " "${word//\'/\'\\\'\'}"; done; }

# The exit status is merge's, which alone sees all the evidence.
jobs_to_run "$@" | parallel --null >/dev/null || true
exec "${LAMFUZZ:-lamfuzz}" merge "${folders[@]}" --out "$out"
