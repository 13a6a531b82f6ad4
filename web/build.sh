#!/usr/bin/env bash
# Usage: web/build.sh [OUT_DIR] [IMAGE_DIR]
# Builds OUT_DIR/lcd675.html: by default in build/web, with the images of firmware/images.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
out=${1:-$root/build/web}
images=$(cd "${2:-$root/firmware/images}" && pwd)

# The host's flags are not for this target.
unset CFLAGS LDFLAGS
cmake -S "$root/web" -B "$out" --no-warn-unused-cli -DCMAKE_TOOLCHAIN_FILE="$root/web/wasm32.cmake" \
    -DLCD675_IMAGE_DIR="$images" -DCMAKE_RULE_MESSAGES=OFF -DCMAKE_TARGET_MESSAGES=OFF >/dev/null
cmake --build "$out" -j "$(getconf _NPROCESSORS_ONLN)"
echo "Built $out/lcd675.html ($(($(wc -c <"$out/lcd675.html") / 1000)) kB)."
