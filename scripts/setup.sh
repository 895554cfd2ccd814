#!/bin/sh
# Installs whatever a checkout lacks, and builds it. The installed mcsp never runs this.
#   --for-tests    also Optuna, CBC and GLPK
#   --for-cluster  also Rmpi and Slurm
set -eu
cd "$(dirname "$0")/.."

say() { echo "setup: $*" >&2; }

install_debian() {
  command -v apt-get >/dev/null || return 1
  as_root=
  [ "$(id -u)" = 0 ] || as_root=sudo
  say "installing Debian's $*"
  $as_root apt-get update -qq &&
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

has_r_package() { Rscript -e "packageVersion('$1')" >/dev/null 2>&1; }

# Into the user's own library, where every later R finds it.
install_irace_from_cran() {
  command -v Rscript >/dev/null || return 1
  say "installing irace from CRAN into your R library"
  Rscript -e 'if (identical(unname(getOption("repos")["CRAN"]), "@CRAN@")) chooseCRANmirror(ind = 1)' \
    -e 'own <- path.expand(strsplit(Sys.getenv("R_LIBS_USER"), ":")[[1]][1])' \
    -e 'dir.create(own, recursive = TRUE, showWarnings = FALSE); .libPaths(c(own, .libPaths()))' \
    -e 'install.packages("irace", lib = own)' >&2
  has_r_package irace
}

if [ ! -f node_modules/.package-lock.json ] || [ package-lock.json -nt node_modules/.package-lock.json ]; then
  say "installing npm packages"
  npm ci --include=dev --ignore-scripts --no-audit --no-fund >&2
fi
say "building"
npm run --silent build

has_r_package irace || install_irace_from_cran || install_debian r-cran-irace || {
  say "cannot install irace; install R, then run this again"
  exit 1
}

case ${1:-} in
  --for-tests)
    /usr/bin/python3 -c 'import optuna' 2>/dev/null || python3 -c 'import optuna' 2>/dev/null ||
      install_debian python3-optuna || say "cannot install Optuna; its test fails until python3 can import it"
    command -v cbc >/dev/null && command -v glpsol >/dev/null || install_debian coinor-cbc glpk-utils ||
      say "cannot install CBC and GLPK; the tests of mcsp export fail until cbc and glpsol are on PATH"
    ;;
  --for-cluster)
    # Rmpi opens libmpi.so, a link that only the development package has.
    has_r_package Rmpi && [ -f "$(mpicc --showme:libdirs 2>/dev/null)/libmpi.so" ] ||
      install_debian r-cran-rmpi openmpi-bin libopenmpi-dev
    command -v ip >/dev/null || install_debian iproute2
    command -v slurmctld >/dev/null || install_debian slurmctld slurmd slurm-client munge
    ;;
esac
