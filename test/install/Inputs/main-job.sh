#!/bin/sh
# usage: main-job.sh PREFIX [--no-plugin]
# Runs an installed vintv on its installed examples, outside the checkout.
set -eux
prefix=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp "$prefix"/share/doc/vintv/docs/examples/*.cpp .

warning='insertion_sort_buggy.cpp:19:3: warning: .*vintv-out-of-bounds'
env -i "$prefix/bin/vintv" insertion_sort_buggy.cpp | grep "$warning"
env -i "$prefix/bin/vintv" insertion_sort_fixed.cpp | grep '4 accesses: 4 proved'
[ "${2:-}" != --no-plugin ] || exit 0
clang-tidy --load "$prefix/lib/vintv-tidy.so" --checks='-*,vintv-*' \
  insertion_sort_buggy.cpp -- | grep "$warning"
