#!/usr/bin/env bash
# Runs Python with the packages that the outside checks need, installing them on first use.
set -euo pipefail
venv="$(dirname "$0")/../../target/venv"
if [ ! -e "$venv/complete" ]; then
  python3 -m venv "$venv"
  "$venv/bin/pip" install --quiet numpy scipy networkx >&2
  touch "$venv/complete"
fi
exec "$venv/bin/python" -B "$@"
