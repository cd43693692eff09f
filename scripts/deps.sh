#!/bin/sh
# Installs what is missing for the groups named (the first column below), or says what that is.
set -eu

# Each line: group, Debian package, and a command that succeeds where it is not needed.
needs() {
    cat <<'LIST'
build  build-essential  compiles stdio.h
build  pkg-config       has "$pkg_config"
build  libsqlite3-dev   library sqlite3
build  libzstd-dev      library libzstd
build  libyaml-dev      library yaml-0.1
build  libpng-dev       library libpng
build  libexpat1-dev    library expat
build  libjansson-dev   library jansson
build  zlib1g-dev       library zlib
test   check            library check
test   libxxhash-dev    compiles xxhash.h
test   g++              has c++
test   sqlite3          has sqlite3
test   python3-jsonschema  imports jsonschema
test   python3-yaml     imports yaml
test   cmake            has cmake
test   ninja-build      has ninja
test   parallel         has parallel
test   git              has git
cross  gcc-aarch64-linux-gnu    has aarch64-linux-gnu-gcc
cross  libc6-dev-arm64-cross    test -e /usr/aarch64-linux-gnu/include/stdio.h
cross  gcc-arm-linux-gnueabihf  has arm-linux-gnueabihf-gcc
cross  libc6-dev-armhf-cross    test -e /usr/arm-linux-gnueabihf/include/stdio.h
cross  qemu-user        has qemu-arm
mingw  gcc-mingw-w64-x86-64-win32  has x86_64-w64-mingw32-gcc
wine   wine             has wine
wine   wine64           has wine
web    emscripten       has emcc
web    nodejs           has node
mono   mono-mcs         has mcs
mono   mono-runtime     has mono
lint   clang            has clang
lint   libclang-rt-dev  links_fuzzer
lint   clang-format     has clang-format
lint   clang-tidy       has clang-tidy
lint   shellcheck       has shellcheck
lint   mypy             has mypy
LIST
}

pkg_config=${PKG_CONFIG:-pkg-config}
has() { command -v "$1"; }
library() { "$pkg_config" --exists "$1"; }
imports() { PATH=/usr/bin:$PATH python3 -c "import $1"; }
# shellcheck disable=SC2086 # CC and CPPFLAGS hold several words
compiles() { echo "#include <$1>" | ${CC:-cc} ${CPPFLAGS:-} -E -; }

links_fuzzer() { ls "$(clang --print-runtime-dir)"/libclang_rt.fuzzer*; }

groups=" $* "
missing=$(needs | while read -r group package probe; do
    case $groups in
    *" $group "*) eval "$probe" </dev/null >/dev/null 2>&1 || printf ' %s' "$package" ;;
    esac
done)
[ -n "$missing" ] || exit 0

as_root=
[ "$(id -u)" = 0 ] || as_root=sudo
if ! has apt-get >/dev/null || ! has "${as_root:-env}" >/dev/null; then
    echo "Please install these, which are given by their Debian names:$missing" >&2
    exit 1
fi
echo "Installing:$missing"
$as_root apt-get update -qq
# shellcheck disable=SC2086 # one word for each package
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
