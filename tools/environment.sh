# shellcheck shell=bash
# Lets the other scripts find what tools/setup installed, with no new shell.
PATH=${CARGO_HOME:-$HOME/.cargo}/bin:$PATH
if [[ $OSTYPE == darwin* ]] && command -v brew >/dev/null; then
  LIBRARY_PATH=$(brew --prefix)/lib${LIBRARY_PATH:+:$LIBRARY_PATH}
  export LIBRARY_PATH
fi

is_debian() { grep -qsx ID=debian /etc/os-release; }

has_rust_library() { compgen -G "$(rustc --print target-libdir --target "$1")/libstd-*" >/dev/null; }

zig_cc() { "${XDG_DATA_HOME:-$HOME/.local/share}/mode13/cross/bin/python" -m ziglang cc "$@"; }

has_rust_source() { [[ -d $("$1" --print sysroot)/lib/rustlib/src/rust/library ]]; }
