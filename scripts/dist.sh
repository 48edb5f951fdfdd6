#!/usr/bin/env bash
# Packs the commands of bin/ into dist/rootsweep-COMMIT-OS-ARCH.tar.gz, laid out
# as a prefix, with the source in src/. Run from the top of a git checkout.
set -euo pipefail
GO=${GO:-go}

[ -e .git ] || { echo "make dist needs a git checkout: the archive is named after its commit" >&2; exit 2; }
name=rootsweep-$(git describe --always --abbrev=12 --dirty=-modified)-$("$GO" env GOOS)-$("$GO" env GOARCH)

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
top=$stage/$name

scripts/install.sh install "$top"
cp LICENSE "$top/"
mkdir "$top/src"
git ls-files -z | tar -c --null -T - | tar -x -C "$top/src"

# The commands hold other people's code, whose notices must travel with it.
{
	echo "go $("$GO" env GOROOT)"
	"$GO" list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/sweep ./cmd/inspect | sort -u
} | while read -r module folder; do
	find "$folder/" -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' \) | sort |
		while read -r notice; do
			printf '==== %s: %s\n\n%s\n\n' "$module" "${notice##*/}" "$(cat "$notice")"
		done
done >"$top/share/doc/rootsweep/THIRD-PARTY"

mkdir -p dist
tar -czf "dist/$name.tar.gz" -C "$stage" "$name"
echo "dist/$name.tar.gz"
