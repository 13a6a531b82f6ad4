#!/usr/bin/env bash
# Usage: tools/packages.sh GROUP...
# Installs the Debian packages of these groups that are missing. On other systems it names them.
set -euo pipefail

declare -A groups=(
    [build]="gcc libc6-dev make cmake pkg-config libpng-dev libutf8proc-dev libzip-dev
        libelf-dev libsimavr-dev"
    [firmware]="sdcc sdcc-libraries gputils g++ dpkg-dev xz-utils bison flex libboost-graph-dev
        zlib1g-dev"
    [web]="clang lld wasi-libc libclang-rt-dev-wasm32"
    [fuzz]="clang libclang-rt-dev"
    [lint]="clang-format clang-tidy cppcheck shellcheck git flake8 mypy"
    [test]="libcmocka-dev clang git jq tmux file groff-base gpsim ngspice sigrok-cli sdcc-ucsim
        gcc-avr avr-libc arduino-core-avr arduino-builder simavr lcdproc
        lcdproc-extra-drivers lcd4linux lepton-eda fonts-dejavu-core chromium firefox-esr python3
        gettext pcb-rnd-core pcb-rnd-auto pcb-rnd-export pcb-rnd-extra pcb-rnd-import-net
        pcb-rnd-io-standard librnd3-pixmap gerbv zip unzip time xvfb xdotool"
)

# Node.js from its makers includes npm, and conflicts with Debian's package of it.
command -v npm >/dev/null || groups[test]+=" nodejs npm"

wanted=()
for group in "$@"; do
    read -r -d '' -a names <<<"${groups[$group]}" || true
    wanted+=("${names[@]}")
done

if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    echo "This is not Debian. If the build fails, install your system's version of: ${wanted[*]}" >&2
    exit 0
fi

missing=()
for name in $(printf '%s\n' "${wanted[@]}" | sort -u); do
    if [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$name" 2>/dev/null) != installed* ]]; then
        missing+=("$name")
    fi
done
((${#missing[@]})) || exit 0

echo "Installing Debian packages: ${missing[*]}" >&2
if [[ " ${missing[*]} " =~ \ (lcdproc|lcd4linux)\  ]]; then
    echo "Debian starts LCDd and lcd4linux as services. The tests do not use those; to stop them:" \
        "sudo systemctl disable --now lcdproc lcd4linux" >&2
fi
as_root=(env DEBIAN_FRONTEND=noninteractive)
((EUID == 0)) || as_root=(sudo "${as_root[@]}")
# One unreachable third-party source is no reason to stop: the install says if it matters.
"${as_root[@]}" apt-get -qq update >&2 || true
"${as_root[@]}" apt-get -qq -y --no-install-recommends -o Dpkg::Use-Pty=0 install "${missing[@]}" \
    >/dev/null
