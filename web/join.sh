#!/usr/bin/env bash
# Usage: web/join.sh WASM OUTPUT
# Joins src/page.html, its style, its modules, the WebAssembly and the examples into one file.
set -euo pipefail
export LC_ALL=C # the order of files must not depend on the language
src=$(cd "$(dirname "$0")/src" && pwd)
examples=$src/../../examples/programs
wasm=$1
output=$2
parts=$(mktemp -d)
trap 'rm -rf "$parts"' EXIT

# A browser loads no module from a file:// address, so each becomes a function that returns its
# exports. That covers these forms, to which eslint.config.js holds the sources:
#     import { a, b } from './name.js';       export const|function|async function|class NAME
import="^import ([{].*[}]) from '[.]/([a-z_]+)[.]js';$"
export='^export (const|function|async function|class) ([A-Za-z0-9_]+)'
joined=' '

join_module() {
    local name=$1 other
    [[ $joined != *" $name "* ]] || return 0
    joined+="$name "
    while read -r other; do
        join_module "$other"
    done < <(sed -En "s|$import|\2|p" "$src/$name.js")
    echo "const ${name}_js = await (async () => {"
    sed -E -e "s|$import|const \1 = \2_js;|" -e 's/^export //' "$src/$name.js"
    echo "return { $(sed -En "s/$export.*/\2,/p" "$src/$name.js" | tr '\n' ' ')};"
    echo '})();'
}

# The name by which a Content-Security-Policy admits this text. In the page a newline precedes it.
policy_hash() {
    local digest
    digest=$({ echo && cat "$1"; } | cmake -E sha256sum /dev/stdin | cut -c1-64 | sed 's/../\\x&/g')
    printf 'sha256-%s' "$(printf '%b' "$digest" | base64)"
}

# embed NAME: standard input, for embedded.js.
embed() {
    echo "<script id=\"$1\" type=\"text/plain\">"
    base64 | tr -d '\n' | fold -w 4000
    echo '</script>'
}

(join_module main) >"$parts/script"
cat "$src/page.css" "$src/test.css" >"$parts/style"
{
    embed wasm <"$wasm"
    # A worker that starts from a file:// page cannot be a module, so it awaits in a function.
    { echo "(async () => { 'use strict';" && join_module worker && echo '})().catch(reportError);'; } |
        embed worker
    for file in "$examples"/*.hex "$examples"/*.lst "$examples"/*.rst; do
        embed "${file##*/}" <"$file"
    done
} >"$parts/files"

# paste MARK FILE: sed's commands that put the file in place of the line which holds the mark.
paste() {
    printf '/@%s@/{\nr %s\nd\n}\n' "$1" "$2"
}

sed -e "s|@SCRIPT_HASH@|$(policy_hash "$parts/script")|" \
    -e "s|@STYLE_HASH@|$(policy_hash "$parts/style")|" \
    -e "$(paste STYLE "$parts/style")" \
    -e "$(paste FILES "$parts/files")" \
    -e "$(paste SCRIPT "$parts/script")" "$src/page.html" >"$parts/page"
mv "$parts/page" "$output"
