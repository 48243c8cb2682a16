#!/bin/sh
# Formats C and C++ files with clang-format, or with --check lists those that it would change.
set -eu
if [ "$1" != --check ]; then exec npx clang-format -i "$@"; fi
shift
npx clang-format --dry-run --Werror "$@"
