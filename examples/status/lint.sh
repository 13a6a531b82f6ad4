#!/usr/bin/env bash
# The style and the types of the Python example.
set -euo pipefail
cd "$(dirname "$0")"
flake8 status.py
mypy --strict --cache-dir=/dev/null status.py
