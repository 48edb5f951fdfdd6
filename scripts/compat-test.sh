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

# Each OLD:NEW names a package and one that was split from it. Aliases keep the old names of what moved.
splits=(harness:judge solver:solution)

# api_breaks SOURCE prints the changes since SOURCE that would break a program.
api_breaks() {
	local split old new qualifiers=
	(cd "$1" && apidiff -m -w "$work/module" "$module")
	apidiff -m -incompatible "$work/module" "$module" >"$work/changes"
	for split in "${splits[@]}"; do
		old=${split%:*} new=${split#*:}
		[ ! -d "$1/$new" ] || continue
		# The release is from before this split. To apidiff, a type that has moved has changed, in spite
		# of its alias. So drop the changes that are no more than that move, and look inside those types.
		qualifiers+="s#$module/($old|$new)\.##g;"
		(cd "$1" && apidiff -w "$work/old" "$module/$old")
		# What the new package lacks, or has under the name Judge, did not move.
		apidiff -incompatible "$work/old" "$module/$new" | sed -E '/^- (\w+: removed$|Judge: )/d' >>"$work/changes"
	done
	# The value of store.Version is meant to rise with each format.
	# So are the number of kinds, the set of all kinds, and the length of the array that has an item for each.
	sed -E -e "$qualifiers /: changed from (.*) to \1\$/d" -e '/(NumKinds|AllKinds): value changed/d' \
		-e '/Report\.FailedIDs: changed from \[[0-9]+\]\[\]int64 to \[[0-9]+\]\[\]int64$/d' -e '/^- \.\/store\.Version: value changed/d' "$work/changes"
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
