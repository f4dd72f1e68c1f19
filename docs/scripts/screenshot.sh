#!/bin/bash
# Remakes docs/images/window.png. Needs build/bin/viable-gui (or $VIABLE_GUI), and no display.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
mkdir -p "$root/docs/images"
QT_QPA_PLATFORM=offscreen "${VIABLE_GUI:-$root/build/bin/viable-gui}" "$root/resources/examples/dangling-else.bnf" \
    --size 1440x900 --theme light --screenshot "$root/docs/images/window.png"
