# shellcheck shell=bash
# What the scripts beside this file share. Leaves them at the root of the checkout.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# Maven resolves a relative path against each module, so give it an absolute one.
mkdir -p "${CARGO_TARGET_DIR:=target}"
CARGO_TARGET_DIR=$(cd "$CARGO_TARGET_DIR" && pwd)
export CARGO_TARGET_DIR

# The scripts are about this checkout's binary, and no other.
unset ATOMICFUD_BINARY

# Fails before any work if one of these programs is missing.
require() {
  local program
  for program in "$@"; do
    if ! command -v "$program" >/dev/null; then
      echo "error: $program is not on the PATH. This script needs: $*" >&2
      exit 3
    fi
  done
}

# Shows a command, then runs it.
step() {
  printf '\n==> %s\n' "$*"
  "$@"
}

maven() {
  step mvn --batch-mode --no-transfer-progress "$@"
}
