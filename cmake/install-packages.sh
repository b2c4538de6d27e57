#!/bin/sh
# Installs those of the named Debian packages that are missing. Where it cannot, it lists them and lets
# the build go on, since they may have been installed in another way.
set -eu

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This step needs your system's equivalents of the Debian packages: $*" >&2
    exit 0
fi

missing=
for package in "$@"; do
    dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
        missing="$missing $package"
done
[ -n "$missing" ] || exit 0

as_root=
if [ "$(id -u)" -ne 0 ]; then
    if ! command -v sudo >/dev/null; then
        echo "Packages are missing. As root, run: apt-get update && apt-get install$missing" >&2
        exit 0
    fi
    as_root=sudo
fi

echo "Installing$missing" >&2
# One unreachable source fails the update, though the others may hold all that is needed.
$as_root apt-get update -qq || true
$as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq --yes --no-install-recommends -o DPkg::Lock::Timeout=120 $missing
