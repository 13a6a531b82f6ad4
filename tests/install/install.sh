#!/usr/bin/env bash
# One clone, built once by clang, is installed both ways and used from outside. The other tests'
# tree is gcc's, so both compilers are covered.
source "$SOURCE_DIR/tests/lib.sh"
set -euo pipefail

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
clone="$work/my clone"
prefix=$work/moved
root=$work/root
user=$work/user
unset MAKEFLAGS MFLAGS CC CFLAGS LDFLAGS DESTDIR LD_LIBRARY_PATH "${!GIT_@}"

quietly() {
    "$@" >"$work/log" 2>&1 || fail "failed: $*" "$(tail -40 "$work/log")"
}

# The working tree as a repository, so that changes not yet committed are tested too.
clone_from_a_url() {
    local git=(git --git-dir="$work/lcd675.git" --work-tree="$SOURCE_DIR" -c commit.gpgsign=false
        -c core.hooksPath=/dev/null -c user.name=test -c user.email=test@example.invalid)
    git init -q --bare "$work/lcd675.git"
    (cd "$SOURCE_DIR" && "${git[@]}" add --all . && "${git[@]}" commit -q -m snapshot)
    git clone -q "file://$work/lcd675.git" "$clone"
}

# A PATH of what docs/installing.md asks for, and a pkg-config that knows no test library.
offer_only_build_tools() {
    local tool
    mkdir "$work/tools"
    for tool in ar as awk bash cat clang cmake env ld make mv ranlib sed sh strip uname; do
        ln -s "$(command -v $tool)" "$work/tools/"
    done
    cat >"$work/tools/pkg-config" <<END
#!/bin/sh
case "\$*" in *cmocka* | *simavr* | *libelf*) exit 1 ;; esac
exec $(command -v pkg-config) "\$@"
END
    chmod +x "$work/tools/pkg-config"
}

# build TREE CMAKE_OPTION...
build() {
    quietly env PATH="$work/tools" cmake -S "$clone" -B "$1" -DBUILD_TESTING=OFF \
        -DCMAKE_FIND_USE_CMAKE_SYSTEM_PATH=OFF -DCMAKE_C_COMPILER=clang -DCMAKE_BUILD_TYPE=None \
        -DLCD675_WERROR=ON "${@:2}"
    quietly env PATH="$work/tools" cmake --build "$1" --parallel 2
}

# A system that is not Linux: its linux/ headers are traps. The C library's own uses of them remain.
build_for_another_system() {
    local header
    grep -rhoE --include='*.[ch]' "$linux_include" "$clone" | while IFS='<>' read -r _ header; do
        mkdir -p "$work/traps/$(dirname "$header")"
        echo '#error not on this system' >"$work/traps/${header%>}"
    done
    build "$work/other" -DCMAKE_SYSTEM_NAME=FreeBSD -DCMAKE_C_FLAGS="-I$work/traps"
}

linux_include='#\s*include\s*<(linux/.*|asm/.*|sys/(epoll|eventfd|inotify|prctl|sendfile|signalfd|syscall|timerfd)\.h|pty\.h|endian\.h|byteswap\.h|malloc\.h)>'

clone_from_a_url
offer_only_build_tools
build "$work/build"
build_for_another_system
quietly cmake --install "$work/build" --prefix "$work/first"
quietly cpack --config "$work/build/CPackConfig.cmake" -B "$work/package"
deb=$(echo "$work"/package/*.deb)
dpkg-deb --extract "$deb" "$root"

# Nothing may lean on the clone, the build or the first prefix.
cp -R "$clone/tests/install/user" "$user"
mv "$work/first" "$prefix"
rm -rf "$clone" "$work/build"
installations=("$prefix" "$root/usr")
mapfile -t headers < <(find "$prefix/include" -name '*.h' ! -name '*_private.h')

library_folder() {
    dirname "$(find "$1" -name liblcd675.a)"
}

# check_programs INSTALLATION: the four programs of user/, built here.
check_programs() {
    local kind
    for kind in shared static; do
        assert_equal '25°C by library ' "$("./send-$kind" '25°C by library' |
            "./watch-$kind" "$1/share/lcd675/images/lplex-uart.hex")"
    done
    assert_contains "$(readelf -d send-shared)" '[liblcd675.so.1]'
    assert_contains "$(readelf -d watch-shared)" '[liblcdbench.so.2]'
    [[ $(readelf -d send-static watch-static) != *liblcd* ]] || fail "not static"
}

test_the_installed_command_runs_the_module_and_gives_its_images() {
    local installed name
    for installed in "${installations[@]}"; do
        printf 'Installed' | "$installed/bin/lcd675" sim --input - >screen
        assert_contains "$(cat screen)" Installed
        assert_equal "$(ls "$installed/share/lcd675/images")" \
            "$("$installed/bin/lcd675" firmware list | sed 's/ .*/.hex/' | sort)"
        for name in ufpb-uart lplex-uart; do
            "$installed/bin/lcd675" firmware export $name | cmp - "$installed/share/lcd675/images/$name.hex"
        done
    done
}

# shellcheck disable=SC2046 # the flags are words
test_programs_build_with_pkg_config() {
    local installed pair libraries
    for installed in "${installations[@]}"; do
        libraries=$(library_folder "$installed")
        export PKG_CONFIG_LIBDIR=$libraries/pkgconfig LD_LIBRARY_PATH=$libraries
        for pair in send:lcd675 watch:lcdbench; do
            cc -c "$user/${pair%:*}.c" -o program.o $(pkg-config --cflags "${pair#*:}")
            cc program.o -o "${pair%:*}-shared" $(pkg-config --libs "${pair#*:}")
            cc program.o -o "${pair%:*}-static" -static $(pkg-config --static --libs "${pair#*:}")
        done
        assert_equal "$("$LCD675" --version)" "lcd675 $(pkg-config --modversion lcdbench)"
        check_programs "$installed"
    done
}

test_programs_build_with_find_package() {
    local installed
    for installed in "${installations[@]}"; do
        rm -rf ./*
        quietly cmake -S "$user" -B . -DCMAKE_PREFIX_PATH="$installed"
        assert_contains "$(cat CMakeCache.txt)" "lcd675_DIR:PATH=$installed/"
        quietly cmake --build . --parallel 2
        check_programs "$installed"
    done
}

# declared PREFIX: the functions and the variables that the headers promise.
declared() {
    printf '#include "%s"\n' "${headers[@]}" |
        clang -x c -I"$prefix/include" -fsyntax-only -fno-color-diagnostics -Xclang -ast-dump - |
        grep -E '^[|`]-(Function|Var)Decl' | grep -v ' static\( inline\)\?$' |
        grep -oE " $1[a-z0-9_]+ '" | tr -d " '" | sort -u
}

exported() {
    nm -D --defined-only "$(library_folder "$prefix")/$1" | cut -d' ' -f3 | sort -u
}

test_the_shared_libraries_export_what_their_headers_declare_and_no_more() {
    diff <(declared lcd675_) <(exported liblcd675.so)
    diff <(declared lcdb_) <(exported liblcdbench.so)
    assert_contains "$(exported liblcd675.so)" lcd675_print
    assert_contains "$(exported liblcdbench.so)" lcdb_module_run
}

test_the_archives_define_only_names_with_the_projects_prefixes() {
    nm -g --defined-only "$(library_folder "$prefix")"/*.a | awk 'NF == 3 { print $3 }' >names
    assert_contains "$(cat names)" lcdbi_
    assert_equal '' "$(grep -vE '^(lcd675i?|lcdbi?)_' names)"
}

test_every_header_compiles_alone_as_c_and_as_cplusplus() {
    clang -x c-header -std=c11 -Wall -Wextra -Werror -I"$prefix/include" -fsyntax-only "${headers[@]}"
    clang -x c++-header -std=c++11 -Wall -Wextra -Werror -I"$prefix/include" -fsyntax-only "${headers[@]}"
}

test_the_manual_the_completion_and_the_licence_are_installed() {
    local installed file
    for installed in "${installations[@]}"; do
        assert_contains "$(cat "$installed/share/man/man1/lcd675.1")" '.SS sim'
        for file in bash-completion/completions/lcd675 doc/lcd675/{copyright,docs/flashing.md} \
            doc/lcd675/hardware/export/ufpb.svg; do
            [[ -s $installed/share/$file ]] || fail "no $installed/share/$file"
        done
    done
}

test_the_package_depends_on_each_library_that_the_command_loads() {
    local depends library
    depends=$(dpkg-deb --field "$deb" Depends)
    for library in libc6 libpng libutf8proc libzip; do
        assert_contains "$depends" "$library"
    done
    [[ $depends != *@(cmocka|-dev|lcd675)* ]] || fail "too much: $depends"
    assert_equal "$("$LCD675" --version)" "$(dpkg-deb --show "$deb" | tr '\t' ' ')"
    assert_equal usr "$(ls "$root")"
    assert_equal root/root "$(dpkg-deb --contents "$deb" | cut -d' ' -f2 | sort -u)"
    assert_contains "$(dpkg-deb --ctrl-tarfile "$deb" | tar -xO ./postinst)" ldconfig
}

test_only_files_named_for_linux_include_its_headers() {
    (cd "$SOURCE_DIR" && grep -rlE --include='*.[ch]' "$linux_include" bench cli host protocol rig) >files
    assert_contains "$(cat files)" linux_
    assert_equal '' "$(grep -v '/linux[^/]*$' files)"
}

test_the_rest_runs_without_them_and_calls_nothing_that_macos_lacks() {
    printf 'Elsewhere' | "$work/other/lcd675" sim --input - >screen
    assert_contains "$(cat screen)" Elsewhere
    nm -D --undefined-only "$work/other/lcd675" "$work"/other/*/*.so | sed 's/.* //; s/@.*//' >calls
    assert_contains "$(cat calls)" tcsetattr
    assert_equal '' "$(grep -xE 'accept4|clock_nanosleep|dup3|epoll_.*|eventfd|fallocate|fdatasync|getrandom|inotify_.*|memfd_create|mempcpy|memrchr|pipe2|posix_fa(dvise|llocate)|ppoll|prctl|rawmemchr|reallocarray|secure_getenv|sem_timedwait|sig(nalfd|timedwait|waitinfo)|splice|statx|strchrnul|timer(fd)?_.*' calls)"
}

run_tests
