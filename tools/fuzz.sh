#!/usr/bin/env bash
# Runs every fuzz target in turn, each for the given time, such as 10m.
# An input that fails is saved in its package's testdata/fuzz, where go test
# replays it from then on.
set -euo pipefail
cd "$(dirname "$0")/.."

duration=${1:?usage: tools/fuzz.sh DURATION}
go=${GO:-go}

failed=()
for file in $(find . -name fuzz_test.go -not -path '*/node_modules/*' | sort); do
	package=$(dirname "$file")
	for target in $(sed -n 's/^func \(Fuzz[A-Za-z0-9_]*\)(.*/\1/p' "$file"); do
		echo "== $package $target"
		# By default, shrinking each new input may take a minute of the time.
		"$go" test "$package" -run '^$' -fuzz "^$target\$" -fuzztime "$duration" -fuzzminimizetime 20x ||
			failed+=("$package $target")
	done
done
if [ "${#failed[@]}" -gt 0 ]; then
	printf 'failed: %s\n' "${failed[@]}" >&2
	exit 1
fi
