# shellcheck shell=bash
# Fetches Debian's packages without installing them.

# Takes a CPU's name in Debian, an empty folder, and an apt command. apt keeps all its state in that
# folder, so it needs no root, and the system learns of no other CPU.
foreign_apt() {
  local cpu=$1 state=$2 program=$3
  shift 3
  mkdir -p "$state"/{lists,archives}/partial
  touch "$state/status"
  "$program" -o "APT::Architecture=$cpu" -o "APT::Architectures=$cpu" -o "Dir::State=$state" \
    -o "Dir::State::status=$state/status" -o "Dir::Cache=$state" -o "APT::Sandbox::User=$(id -un)" "$@"
}

# Takes a folder, and the .deb files to unpack into it.
unpack_packages() {
  local root=$1 package
  shift
  for package; do
    dpkg-deb --fsys-tarfile "$package" | tar -x --keep-directory-symlink --no-same-owner -C "$root"
  done
}

# Takes a CPU's name in Debian. Prints the kernel that `apt-cache depends`, on its input, points to.
current_kernel() { awk -v cpu="$1" '$1 == "Depends:" && $2 ~ "^linux-image-.*" cpu { print $2; exit }'; }
