# Sourced by the other scripts.

# need COMMAND PACKAGE: installs the package unless the command is there.
need() {
  command -v "$1" >/dev/null || install_package "$2"
}

install_package() {
  local as_root=
  [ "$(id -u)" = 0 ] || as_root=sudo
  if command -v apt-get >/dev/null; then
    $as_root apt-get update -qq
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$1"
  elif command -v dnf >/dev/null; then
    $as_root dnf install -y "$1"
  elif command -v brew >/dev/null; then
    brew install "$1"
  else
    echo "Install $1, and run this again." >&2
    exit 2
  fi
}

# GMP and MPFR are built from source.
need_mpfr_tools() {
  need m4 m4
  need make make
}

target=${CARGO_TARGET_DIR:-$PWD/target}

# Enters a Python environment with the tools for testing, which is made on first use.
use_python() {
  need python3 python3
  python3 -c 'import ensurepip' 2>/dev/null || install_package python3-venv
  [ -f "$target/venv/bin/activate" ] || python3 -m venv "$target/venv"
  . "$target/venv/bin/activate"
  pip install --quiet --no-compile --disable-pip-version-check \
    maturin pytest numpy scipy shapely 'dask[array,distributed]' ruff mypy \
    pandas polars geopandas ase pillow plyfile topojson trimesh
}
