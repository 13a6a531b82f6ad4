# shellcheck shell=bash
# Shared by the script tests. CTest sets LCD675, SOURCE_DIR, BUILD_DIR and IMAGE_DIR.
#
# A script defines functions named test_*, and ends with run_tests. Each runs under `set -e`, in
# an empty folder of its own, and whatever it left running is stopped.

# A developer's own module is never the tests' default.
unset LCD675_{PORT,SIZE,BAUD,ADDRESS,DIALECT,ROM}

fail() {
    printf '%s\n' "$@" >&2
    exit 1
}

# assert_equal EXPECTED ACTUAL
assert_equal() {
    [[ $1 == "$2" ]] || fail "expected: $1" "     got: $2"
}

# assert_contains TEXT PART
assert_contains() {
    [[ $1 == *"$2"* ]] || fail "expected to find: $2" "in: $1"
}

# assert_status STATUS COMMAND...: leaves the command's output in the files stdout and stderr.
assert_status() {
    local expected=$1 status=0
    shift
    "$@" >stdout 2>stderr || status=$?
    ((status == expected)) || fail "exit $status, not $expected: $*" "$(cat stdout stderr)"
}

# wait_until COMMAND...: retries for half a minute, so that a loaded machine does not fail a test.
wait_until() {
    local deadline=$((SECONDS + 30))
    until "$@"; do
        ((SECONDS < deadline)) || fail "never became true: $*"
        sleep 0.05
    done
}

# doc_blocks LANGUAGE PAGE HEADING: that language's fenced blocks under a heading of a page in docs/.
# It fails if there is none. Every test takes its blocks through here.
doc_blocks() {
    awk -v language="$1" -v heading="$3" '
        /^```/ { wanted = $0 == "```" language; fenced = !fenced; next }
        /^#/ && !fenced { sub(/^#+ /, ""); chosen = $0 == heading }
        wanted && chosen { print; found = 1 }
        END { exit !found }' "$SOURCE_DIR/docs/$2" || {
        echo "docs/$2 has no $1 block under the heading: $3" >&2
        return 1
    }
}

# ONLY=PART runs just the tests whose name holds PART.
run_tests() {
    local name folder status passed=0 failed=0
    set +e
    for name in $(compgen -A function test_); do
        [[ $name == *"${ONLY:-}"* ]] || continue
        folder=$(mktemp -d)
        (
            set -eEo pipefail
            trap '((BASH_SUBSHELL > 1)) || echo "line $LINENO failed: $BASH_COMMAND" >&2' ERR
            trap 'jobs -p | xargs -r kill 2>/dev/null || true' EXIT
            cd "$folder"
            "$name"
        )
        status=$?
        rm -rf "$folder"
        if ((status == 0)); then
            passed=$((passed + 1))
            echo "ok    $name"
        else
            failed=$((failed + 1))
            echo "FAIL  $name"
        fi
    done
    echo "$passed passed, $failed failed"
    ((failed == 0 && passed > 0))
}
