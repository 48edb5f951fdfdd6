#!/usr/bin/env bash
# Runs a shell command on an emulated CPU that has AVX-512, which qemu lacks.
#
#   scripts/avx512-guest.sh DIR COMMAND
#
# Boots Linux under Bochs, without a network device, and runs COMMAND in a copy
# of DIR, whose programs must be static. Prints its output, and exits with its
# status. KERNEL names a kernel image; by default Debian's is fetched, once,
# without being installed. TIME_LIMIT is in seconds.
set -euo pipefail

packages="bochs bochs-term bochsbios vgabios isolinux syslinux-common genisoimage cpio busybox-static"
die() { echo "${0##*/}: $*" >&2; exit 2; }

[ $# -eq 2 ] && [ -d "$1" ] || die "usage: $0 DIR COMMAND"
for tool in bochs genisoimage cpio busybox /usr/lib/ISOLINUX/isolinux.bin; do
	[ -e "$tool" ] || command -v "$tool" >/dev/null || die "$tool is missing; on Debian: apt-get install $packages"
done

work=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null || true; rm -rf "$work"' EXIT

if [ -z "${KERNEL:-}" ]; then
	KERNEL=${XDG_CACHE_HOME:-$HOME/.cache}/rootsweep/vmlinuz
	if [ ! -s "$KERNEL" ]; then
		image=$(apt-cache depends linux-image-cloud-amd64 | awk '/Depends: linux-image/ { print $2; exit }')
		[ -n "$image" ] || die "no kernel: run apt-get update, or set KERNEL to a Linux image for amd64"
		(cd "$work" && apt-get download -qq "$image")
		dpkg-deb --fsys-tarfile "$work"/*.deb | tar -xO --wildcards './boot/vmlinuz-*' >"$work/vmlinuz"
		install -D -m 644 "$work/vmlinuz" "$KERNEL"
	fi
fi

mkdir -p "$work"/root/{bin,dev,proc,tmp} "$work/cd"
cp "$(command -v busybox)" "$work/root/bin/"
cp -R "$1" "$work/root/job"
printf '%s\n' "$2" >"$work/root/command"
# The kernel logs to the first serial port, the command prints to the second,
# and its status goes to the third.
cat >"$work/root/init" <<'INIT'
#!/bin/busybox sh
/bin/busybox --install -s /bin
mount -t devtmpfs dev /dev
mount -t proc proc /proc
stty -F /dev/ttyS1 115200 -onlcr
cd /job && sh -e /command >/dev/ttyS1 2>&1
echo $? >/dev/ttyS2
poweroff -f
INIT
chmod +x "$work/root/init"
(cd "$work/root" && find . | cpio --quiet -o -H newc) >"$work/cd/initrd"

cp "$KERNEL" "$work/cd/vmlinuz"
cp /usr/lib/ISOLINUX/isolinux.bin /usr/lib/syslinux/modules/bios/ldlinux.c32 "$work/cd/"
# Bochs 2.7 misreports the size of the compacted XSAVE area, and Linux then
# turns off AVX altogether; so hide XSAVEC (321) and XSAVES (323).
cat >"$work/cd/isolinux.cfg" <<'BOOT'
default vmlinuz initrd=initrd console=ttyS0,115200 quiet clearcpuid=321,323 mitigations=off nokaslr cryptomgr.notests init_on_alloc=0
BOOT
genisoimage -quiet -o "$work/cd.iso" -b isolinux.bin -no-emul-boot -boot-load-size 4 -boot-info-table "$work/cd"

cd "$work"
cat >bochsrc <<'BOCHS'
cpu: model=corei7_skylake_x, ips=200000000, reset_on_triple_fault=0
memory: guest=512, host=512
clock: sync=none
display_library: term
ata0-master: type=cdrom, path=cd.iso, status=inserted
boot: cdrom
com1: enabled=1, mode=file, dev=kernel.log
com2: enabled=1, mode=file, dev=output
com3: enabled=1, mode=file, dev=status
speaker: enabled=0
sound: driver=dummy
log: bochs.log
panic: action=fatal
BOCHS
# Debian's Bochs starts in its debugger.
printf 'continue\nquit\n' >debugger
touch output status kernel.log
TERM=vt100 timeout -s KILL "${TIME_LIMIT:-1200}" bochs -q -f bochsrc -rc debugger </dev/null >console.log 2>&1 &
tail -n +1 -f --pid=$! output
wait || true

status=$(tr -dc 0-9 <status)
if [ -z "$status" ]; then
	tail -n 15 console.log bochs.log kernel.log >&2
	die "the guest stopped, or ran out of time, before the command ended"
fi
exit "$status"
