#!/bin/sh
# Installs the build in the given folder under a scratch prefix, and builds the C example against it in each
# way that the docs give.
set -eux

here=$(cd "$(dirname "$0")" && pwd)
prefix=$(mktemp -d)
trap 'rm -rf "$prefix"' EXIT
cmake --install "$1" --prefix "$prefix" >/dev/null
cd "$prefix"

bin/foilsmith check share/foilsmith/configs/naca0012_drag.yaml >/dev/null
test -s share/foilsmith/case.schema.json
test -s share/man/man1/foilsmith.1
test -s share/bash-completion/completions/foilsmith

libraries=$(dirname "$(find "$prefix" -name libfoilsmith.a)")
nm --extern-only --defined-only --print-file-name "$libraries/libfoilsmith.a" >symbols
nm --dynamic --defined-only "$libraries/libfoilsmith.so" >>symbols
test "$(grep -c ' foil_run$' symbols)" -eq 2
test -z "$(grep -v ' foil_' symbols)"

example=$prefix/share/foilsmith/examples/own_optimiser.c
for module in foilsmith foilsmith-static; do
    flags=$(PKG_CONFIG_PATH="$libraries/pkgconfig" pkg-config --cflags --libs $module)
    # shellcheck disable=SC2086 # the flags are several words
    "${CC:-cc}" "$example" $flags -lm -o $module
done
cmake -S "$here" -B embedder -DCMAKE_PREFIX_PATH="$prefix" -DEXAMPLE="$example" >/dev/null
cmake --build embedder

test "$(readelf --dynamic foilsmith embedder/with_foilsmith | grep -c 'NEEDED.*libfoilsmith')" -eq 2
test "$(readelf --dynamic foilsmith-static embedder/with_static | grep -c 'NEEDED.*libfoilsmith')" -eq 0
LD_LIBRARY_PATH=$libraries ./foilsmith >shared.txt
./foilsmith-static >static.txt
test -s shared.txt
cmp shared.txt static.txt
