#!/bin/sh
# Redraws sample.png from examples/sample.csv, after `make`.
set -eu
cd "$(dirname "$0")/../tests/browser"
./prepare
node sample.js
