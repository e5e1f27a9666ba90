# Sourced by the tests and the benchmark. It gives them copies of the project to edit, and a Bazel for each.
# That is $BAZEL, or else the one on PATH. From Bazel 7 on, it must be the executable itself and no script that starts it.
set -euo pipefail
project=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
rgl=${GF_CORPUS:-$HOME/gf-corpus}/gf-rgl
scratch=$(mktemp -d)
log=$scratch/log

# Debian's build has no version.
major=$("${BAZEL:=$(command -v bazel)}" --version | sed -n 's/^bazel \([0-9]*\)\..*/\1/p')
major=${major:-4}
export BAZEL
((major < 7)) || "$project/bazel/tests/registry" "$BAZEL" "$scratch/registry"

finish() {
  local status=$?
  [[ -z ${cache_pid:-} ]] || kill "$cache_pid"
  [[ ! -f bazelw ]] || bazel shutdown || true
  chmod -R u+w "$scratch"
  rm -rf "$scratch"
  exit "$status"
}
trap finish EXIT

# Copies the project, with its uncommitted files, into a folder of the scratch folder, and goes to its example.
enter_copy() {
  [[ $PWD != "$scratch"/* ]] || bazel shutdown
  mkdir -p "$scratch/$1"
  git -C "$project" ls-files -z --cached --others --exclude-standard |
    tar -C "$project" --null --ignore-failed-read -T - -c | tar -C "$scratch/$1" -x
  cd "$scratch/$1/bazel/example"
  write_bazelrc
}

write_bazelrc() {
  echo 'build --spawn_strategy=worker,sandboxed --worker_sandboxing'
  ((major >= 7)) || return 0
  echo "common --registry=file://$scratch/registry --lockfile_mode=off"
  # The registry has none of the rules that these would load.
  ((major != 7)) || echo 'common --noenable_workspace'
  ((major != 8)) || echo 'common --incompatible_autoload_externally='

  # A conda package has its own Java, and a copy of Bazel's tools that can find their libraries.
  local prefix=${BAZEL%/bin/*}
  [[ -d $prefix/conda-meta ]] || return 0
  echo "startup --server_javabase=$prefix/lib/jvm --install_base=$(echo "$prefix"/share/bazel/install/*/)"
  echo "build --sandbox_add_mount_pair=$prefix" # The sandbox would hide them under /tmp.
} >.bazelrc

# Makes @rgl of the example a local checkout.
use_corpus() { sed -i -e '/strip_prefix = "gf-rgl-/d' -e "s|urls = .*/gf-rgl/.*|path = \"$rgl\",|" WORKSPACE MODULE.bazel; }

# Runs Bazel, with its output in $log.
bazel() {
  timeout 600 ./bazelw --nohome_rc --output_user_root="$scratch/output" --host_jvm_args=-Xmx1g \
    --host_jvm_args=-XX:TieredStopAtLevel=1 --max_idle_secs=120 "$@" >"$log" 2>&1
}

die() {
  cat "$log"
  echo "FAILED: $*"
  exit 1
} >&2

passes() { bazel "$@" || die "bazel $*"; }

says() { grep -Eq -- "$1" "$log" || die "the output lacks: $1"; }
has() { grep -q -- "$2" "$1" || die "$1 lacks: $2"; }
lacks() { [[ -f $1 ]] && ! grep -q -- "$2" "$1" || die "$1 is missing, or has: $2"; }

# fails PATTERN ARGUMENT... expects Bazel to fail, and to say something.
fails() {
  ! bazel "${@:2}" || die "bazel ${*:2} passed"
  says "$1"
}

# did VERB 'LABEL...' expects the last run, which had --subcommands, to have done that to just those grammars.
did() {
  local labels
  labels=$(sed -n "s/^SUBCOMMAND.*'$1 GF grammar @*\([^']*\)'.*/\1/p" "$log" | sort | xargs)
  [[ $labels == "$2" ]] || die "$1: '$labels' instead of '$2'"
}

# compiles 'LABEL...' ARGUMENT... builds, and expects just those grammars to be compiled.
compiles() {
  passes build --subcommands "${@:2}"
  did Compiling "$1"
}

# ran_by PATTERN expects every action that is not internal to Bazel to have been run in that way.
ran_by() { says "^INFO: [0-9]+ process(es)?: ([0-9]+ internal, )?[0-9]+ $1(, [0-9]+ internal)?\.$"; }

passed=0 skipped=0
check() {
  "$1"
  passed=$((passed + 1))
  echo "ok  ${1//_/ } ($SECONDS s)"
}

skip() {
  skipped=$((skipped + 1))
  echo "skipped: $1"
}
