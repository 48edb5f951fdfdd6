#!/usr/bin/env bash
# Runs the numerical tests in every build that compiles floating-point code
# differently, and checks that all give the same answers, bit for bit.
# Needs an amd64 machine with AVX2, and qemu-aarch64 (Debian's qemu-user).
set -euo pipefail
GO=${GO:-go}
export CGO_ENABLED=0

command -v qemu-aarch64 >/dev/null || { echo "qemu-aarch64 is missing; on Debian: apt-get install qemu-user" >&2; exit 2; }

reference=$("$GO" run ./tools/digest -backend auto)
echo "$reference"

# check SETTING BACKENDS [GO FLAG...]
check() {
	local setting=$1 backends=$2 backend digests
	shift 2
	echo "== $setting $*"
	env "$setting" "$GO" test -short "$@" ./asm/... ./internal/newton ./internal/round/... ./interval/... ./solver/... ./family ./judge ./tools/sweeps
	for backend in $backends; do
		digests=$(env "$setting" "$GO" run "$@" ./tools/digest -backend "$backend")
		if [ "$digests" != "$reference" ]; then
			printf 'FAIL: back end %s gives other answers:\n%s\n' "$backend" "$digests" >&2
			exit 1
		fi
		echo "same digests with back end $backend"
	done
}

check GOAMD64=v1 "avx2 go"
check GOAMD64=v3 "avx2 go"
check GOAMD64=v1 auto -tags purego
check GOARCH=arm64 "arm64 go" -exec qemu-aarch64
