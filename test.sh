#!/usr/bin/env bash
# Installs the Debian packages that are missing, then runs every check and test.
set -euo pipefail
cd "$(dirname "$0")"

step() { printf '\n== %s (at %d s)\n' "$1" "$SECONDS"; }

install_missing_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "No apt-get here: tests whose peer is missing will skip. tests/packages.txt lists what they need."
        return
    fi

    local package missing=() as_root=()
    while read -r package; do
        [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
    done < <(grep -vE '^(#|$)' tests/packages.txt | sort -u)
    ((${#missing[@]} > 0)) || return 0

    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

if ! command -v dotnet >/dev/null; then
    echo "The .NET 10 SDK is missing. Install it from https://dotnet.microsoft.com/download and run this again." >&2
    exit 2
fi

step "Debian packages"
install_missing_packages

step "Shell scripts"
if command -v shellcheck >/dev/null || [[ ${CI:-} == true ]]; then
    grep -rlE --exclude-dir={.git,bin,obj} '^(#!.*\b(ba)?sh$|# shellcheck shell=)' . | xargs shellcheck -x
else
    echo "Skipped: shellcheck is missing."
fi

step "Build, with analyzers"
dotnet build IsdnStack.sln -c Release -v quiet

step "Formatting"
dotnet format IsdnStack.sln --verify-no-changes --no-restore

step "Tests"
# One project at a time: several start peers, a virtual machine or a compiler of their own.
dotnet test IsdnStack.sln -c Release --no-build -m:1

step "All passed"
