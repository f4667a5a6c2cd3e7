#!/bin/bash
# Builds the guest from Debian's packages and prints its folder. The packages are only unpacked: nothing is installed,
# and no module is loaded on this machine.
set -euo pipefail
rig=$(cd "$(dirname "$0")" && pwd)
cache=${ISDN_RIG_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/isdnstack-rig}
PATH=$PATH:/usr/sbin:/sbin

depends() { apt-cache depends "$1" | sed -n "s/^ *Depends: \($2.*\)/\1/p"; }

download() {
    local image headers
    image=$(depends linux-image-amd64 linux-image-)
    headers=$(depends linux-headers-amd64 linux-headers-)
    [ -n "$image" ] && [ -n "$headers" ] || return 1
    rm -rf "$work/debs" && mkdir -p "$work/debs"
    # shellcheck disable=SC2046 # one word for each package
    (cd "$work/debs" && apt-get -qq -o APT::Sandbox::User="$(id -un)" -o Acquire::Retries=3 download "$image" "$headers" \
        $(depends "$headers" 'linux-\(headers\|kbuild\)-') dahdi-dkms dahdi "$(depends dahdi libtonezone)" busybox-static)
}

unpack() {
    # Package lists that are missing or old name files that the mirror no longer has.
    download || { apt-get -qq update && download; } || { echo "Cannot download the guest's packages: run apt-get update." && exit 1; }
    for package in "$work"/debs/*.deb; do dpkg -x "$package" "$work/root"; done
    rm -r "$work/debs"
    [ -e "$work/root/lib/modules" ] || { mkdir -p "$work/root/lib" && ln -s ../usr/lib/modules "$work/root/lib/modules"; }
    kernel=$(basename "$work"/root/boot/vmlinuz-*)
    kernel=${kernel#vmlinuz-}
    depmod -b "$work/root" "$kernel"
}

build_dahdi() {
    local headers=$work/root/usr/src/linux-headers-$kernel
    sed -i "s# /usr/src/# $work/root/usr/src/#" "$headers/Makefile"
    make -s -C "$work"/root/usr/src/dahdi-[0-9]* -j "$(nproc)" modules KVERS="$kernel" KSRC="$headers" DAHDI_BUILD_ALL= \
        CONFIG_DAHDI=m CONFIG_DAHDI_DYNAMIC=m CONFIG_DAHDI_DYNAMIC_LOC=m CONFIG_DAHDI_DYNAMIC_ETH=m CONFIG_DEBUG_INFO_BTF_MODULES= \
        > "$work/build.log" 2>&1 || { tail -30 "$work/build.log" && exit 1; }
}

build_initramfs() {
    local files=$work/initramfs
    mkdir -p "$files"/{bin,libraries,modules}
    cp "$rig/init" "$files"
    find "$work/root" -type f \( -name busybox -o -name dahdi_cfg \) -path '*bin/*' -exec cp {} "$files/bin" \;
    find "$work/root" -name 'libtonezone.so*' -exec cp -P {} "$files/libraries" \;
    cc -O1 -Wall -Wextra -I "$work"/root/usr/src/dahdi-[0-9]*/include -o "$files/bin/relay" "$rig/relay.c"
    {
        modprobe -d "$work/root" -S "$kernel" -C /dev/null --show-depends -a virtio_pci 9pnet_virtio 9p veth vhci-hcd crc-ccitt |
            awk '$1 == "insmod" && !seen[$2]++ { print $2 }'
        printf '%s\n' "$work"/root/usr/src/dahdi-[0-9]*/drivers/dahdi/dahdi{,_dynamic,_dynamic_loc,_dynamic_eth}.ko | sort
    } | while read -r module; do
        cp "$module" "$files/modules"
        basename "$module"
    done > "$files/module-order"
    (cd "$files" && find . | cpio -o -H newc --quiet) > "$work/initramfs.cpio"
}

guest=$cache/$(cat "$0" "$rig/init" "$rig/relay.c" | sha256sum | cut -c1-16)
mkdir -p "$cache"
exec 9> "$cache/lock"
flock 9
if [ ! -d "$guest" ]; then
    work=$cache/work
    rm -rf "$work" && mkdir -p "$work"/{root,guest}
    { unpack; build_dahdi; build_initramfs; } >&2
    mv "$work/root/boot/vmlinuz-$kernel" "$work/guest/kernel"
    mv "$work/initramfs.cpio" "$work/guest"
    mv "$work/guest" "$guest"
    rm -rf "$work"
fi
echo "$guest"
