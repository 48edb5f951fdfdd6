#!/usr/bin/env bash
# Checks that what was written against each released commit still works with this
# tree and its bin/. Run it through `make test-compat`, which names them, the oldest first.
set -euo pipefail
shopt -s inherit_errexit
GO=${GO:-go}

module=$("$GO" list -m)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

apidiff() { "$APIDIFF" "$@" 2>"$work/log" || { cat "$work/log" >&2; exit 1; }; }

# api_breaks SOURCE prints the changes since SOURCE that would break a program.
api_breaks() {
	local changes
	(cd "$1" && apidiff -m -w "$work/module" "$module")
	# The value of store.Version is meant to rise with each format.
	changes=$(apidiff -m -incompatible "$work/module" "$module" | sed -E '/^- \.\/store\.Version: value changed/d')
	if [ -d "$1/judge" ]; then
		echo "$changes"
		return
	fi
	# This release is from before judge was split from harness. To apidiff, a type that has moved
	# has changed, though an alias keeps its old name. So drop the changes that are no more than that move.
	sed -E "s#$module/(harness|judge)\.##g; /: changed from (.*) to \1\$/d" <<<"$changes"
	# Then look inside those types. What judge lacks, or has under the name Judge, did not move.
	(cd "$1" && apidiff -w "$work/harness" "$module/harness")
	apidiff -incompatible "$work/harness" "$module/judge" | sed -E '/^- (\w+: removed$|Judge: )/d'
}

scripts=()
for release; do
	git archive --prefix="$release/" "$release" | tar -x -C "$work"
	source=$work/$release

	echo "The exported Go API, beside that of $release"
	broken=$(api_breaks "$source")
	[ -z "$broken" ] || { printf 'These changes break programs:\n%s\n' "$broken" >&2; exit 1; }

	echo "Flags, JSON and databases, beside those of $release"
	"$GO" -C "$source" build -buildvcs=false -o bin/ ./cmd/sweep ./cmd/inspect
	scripts+=("$release") # a release runs those of the earlier ones too
	ROOTSWEEP_RELEASE=$source ROOTSWEEP_SCRIPTS=${scripts[*]} ROOTSWEEP_BIN=$PWD/bin "$GO" test -count=1 ./tools/compat
done
