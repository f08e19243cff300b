#!/bin/sh
# Redraws sample.png and network.png from the files in examples/, after `make`.
set -eu
cd "$(dirname "$0")/../tests/browser"
./prepare
node sample.js
