#!/bin/bash
# Usage: boot.sh PROGRAM.dll [WORD...]
# Runs a .NET program of this checkout as root in a QEMU guest that has DAHDI and a virtual USB controller.
# The guest has no network, and sees /usr, .NET and the checkout read-only.
set -euo pipefail
rig=$(cd "$(dirname "$0")" && pwd)
checkout=$(realpath "$rig/../..")
dotnet=$(dirname "$(realpath "$(command -v dotnet)")")
program=/checkout/$(realpath --relative-to="$checkout" "$1")
shift
guest=$("$rig/prepare.sh")

share() { echo "local,path=${2//,/,,},mount_tag=$1,security_model=none,readonly=on,multidevs=remap"; }

exec qemu-system-x86_64 -accel tcg -cpu qemu64 -smp 2 -m 1024 -nodefaults -nic none -display none -serial stdio -no-reboot \
    -kernel "$guest/kernel" -initrd "$guest/initramfs.cpio" \
    -append "console=ttyS0 loglevel=1 panic=-1 no_timer_check mitigations=off -- $program $*" \
    -virtfs "$(share usr /usr)" -virtfs "$(share dotnet "$dotnet")" -virtfs "$(share checkout "$checkout")" < /dev/null
