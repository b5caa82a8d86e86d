# Sourced by the other scripts.

# need COMMAND PACKAGE: installs the package unless the command is there.
need() {
  command -v "$1" >/dev/null || install_package "$2"
}

# install_package PACKAGE…
install_package() {
  local as_root=
  [ "$(id -u)" = 0 ] || as_root=sudo
  if command -v apt-get >/dev/null; then
    $as_root apt-get update -qq
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@"
  elif command -v dnf >/dev/null; then
    $as_root dnf install -y "$@"
  elif command -v brew >/dev/null; then
    brew install "$@"
  else
    echo "Install $*, and run this again." >&2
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

# Installs the npm packages that build, check and test what is in web/.
use_node() {
  need node nodejs
  need npm npm
  if ! node -e 'const [a, b] = process.versions.node.split("."); process.exit(+(1000 * a + +b < 20019))'; then
    echo "Install Node 20.19 or later, and run this again. This is $(node --version)." >&2
    exit 2
  fi
  [ web/node_modules/.package-lock.json -nt web/package-lock.json ] ||
    npm --prefix web ci --ignore-scripts --no-audit --no-fund --loglevel=error
}

# Sets `wasm_toolchain` to rustup if that can fetch the target, and otherwise to debian.
need_wasm_tools() {
  need zstd zstd
  if rustup target add wasm32-unknown-unknown 2>/dev/null; then
    wasm_toolchain=rustup
    return
  fi

  if ! command -v apt-get >/dev/null; then
    echo "Run \`rustup target add wasm32-unknown-unknown\`, which failed here, and then this again." >&2
    exit 2
  fi
  local packages=(rustc-web cargo-web rust-web-src lld-22)
  dpkg -s "${packages[@]}" >/dev/null 2>&1 || install_package "${packages[@]}"
  wasm_toolchain=debian
}
