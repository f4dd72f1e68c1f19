#!/bin/bash
# Remakes the pictures in docs/images. Needs build/bin/viable-gui (or $VIABLE_GUI), and no display.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)

# picture NAME EXAMPLE FLAG...
picture() {
    QT_QPA_PLATFORM=offscreen "${VIABLE_GUI:-$root/build/bin/viable-gui}" "$root/resources/examples/$2" "${@:3}" \
        --size 1280x700 --theme light --screenshot "$root/docs/images/$1.png"
}

picture write expressions.bnf --state 6
picture conflicts dangling-else.bnf --task conflicts
picture trace expressions.bnf --text 'a + b * c' --step 10
picture learn expressions.bnf --task learn --step 30
