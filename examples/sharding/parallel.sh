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

# The exit status is merge's, which alone sees all the evidence.
seq "$shards" | parallel --quote "${LAMFUZZ:-lamfuzz}" "$command" --jobs 1 \
    --shard "{}/$shards" --out "$out/shard-{}" "$@" >/dev/null || true
exec "${LAMFUZZ:-lamfuzz}" merge "${folders[@]}" --out "$out"
