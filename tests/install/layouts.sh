#!/usr/bin/env bash
# A program that was linked against a shared library reads its structs where they were then. So
# layouts.txt has a line for each soname, with a digest of those layouts, and a line never changes.
source "$SOURCE_DIR/tests/lib.sh"

# digest INCLUDE_DIR: every struct's members and offsets, on a 64-bit machine.
digest() {
    local compile=(clang --target=x86_64-unknown-none -ffreestanding -fsyntax-only -I"$1" all.c)
    (cd "$1" && find . -name '*.h' | LC_ALL=C sort | sed 's/.*/#include "&"/') >all.c
    "${compile[@]}" -Xclang -fdump-record-layouts-complete |
        sed -E 's/\((unnamed|anonymous)[^)]*\)//g' |
        awk -v RS= '/\| .*/ && !/__NSConstantString|__va_list|__clang_max_align/ { gsub(/\n/, ""); print }' |
        LC_ALL=C sort >layouts
    [[ -s layouts ]]
    sha256sum <layouts | cut -c1-16
}

# matches LIBRARY INCLUDE_DIR
matches() {
    local soname line
    soname=$(readelf -d "$1" | sed -n 's/.*soname: \[\(.*\)\]/\1/p')
    line="$soname $(digest "$2")"
    grep -qxF "$line" "$SOURCE_DIR/tests/install/layouts.txt" || {
        echo "layouts.txt lacks '$line': if a struct has changed, raise the soname and add a line" >&2
        return 1
    }
}

test_each_librarys_layouts_are_those_of_its_soname() {
    matches "$BUILD_DIR/host/liblcd675.so" "$SOURCE_DIR/host/include"
    matches "$BUILD_DIR/bench/liblcdbench.so" "$SOURCE_DIR/bench/include"
    assert_equal '' "$(cut -d' ' -f1 "$SOURCE_DIR/tests/install/layouts.txt" | sort | uniq -d)"
}

test_one_more_rule_is_noticed() {
    cp -R "$SOURCE_DIR/bench/include" include
    sed -i 's/^    LCDB_RULE_COUNT$/    LCDB_RULE_NEW, LCDB_RULE_COUNT/' include/lcdbench/violation.h
    assert_status 1 matches "$BUILD_DIR/bench/liblcdbench.so" "$PWD/include"
    assert_contains "$(cat stderr)" 'raise the soname'
}

run_tests
