#!/usr/bin/env bash
# Runs the steps of the workflow in docs/ci.md as GitHub would, in a repository with
# a right solver and in one with a wrong solver. Its argument is a clone of rootsweep.
set -euo pipefail
clone=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() { echo "FAIL: $*" >&2; cat "$log" >&2; exit 1; }

# Each step's script goes to a file, whose name ends in .failure if it runs only after one.
mkdir "$work/steps"
awk -v folder="$work/steps" '
	/^```/ { inside = $0 == "```yaml"; file = "" }
	!inside { next }
	file && /^          / { print substr($0, 11) > file; next }
	{ file = "" }
	/^      - / { step++; ending = "" }
	/^        if: failure\(\)/ { ending = ".failure" }
	/run: / { file = sprintf("%s/%02d%s", folder, step, ending); if ($0 != "        run: |") exit 1 }
' "$clone/docs/ci.md"

ROOTSWEEP_COMMIT=$(git -C "$clone" rev-parse HEAD)
export ROOTSWEEP_COMMIT ROOTSWEEP_URL=file://$clone

# job NAME TYPE runs the steps on a solver that computes in that type, and sets failed.
job() {
	local step
	export RUNNER_TEMP=$work/$1/temp GITHUB_PATH=$work/$1/path
	log=$work/$1/log failed=
	mkdir -p "$RUNNER_TEMP" "$work/$1/repository"
	cd "$work/$1/repository"
	sed "s/REAL/$2/" "$clone/scripts/testdata/quadratic.c" >mine.c
	: >"$GITHUB_PATH"
	for step in "$work"/steps/*; do
		case $step:$failed in *.failure:yes) ;; *.failure: | *:yes) continue ;; esac
		if ! PATH=$(tr '\n' : <"$GITHUB_PATH")$PATH bash -e "$step" >"$log" 2>&1; then
			[ -z "$failed" ] || fail "the failures could not be shown"
			failed=yes
		fi
	done
}

job right "long double"
[ -z "$failed" ] || fail "a right solver fails"
grep -q 'failures="0" errors="0"' sweeps/rounding.xml || fail "the sweep for errors of rounding left no report"

job wrong double
[ -n "$failed" ] || fail "a solver that overflows passes"
grep -qE 'missed|false_claim|malformed' "$log" || fail "no failure is shown"
grep -q '<failure' sweeps/families.xml || fail "the JUnit report has no failure"
grep -q '</html>' sweeps/families.html || fail "there is no report"
