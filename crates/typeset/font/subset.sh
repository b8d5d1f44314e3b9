#!/bin/sh
# Cuts STIX Two Math (see OFL.txt) down to the characters that equations use. It needs Python's fonttools and brotli.
# Usage: subset.sh <the whole font>
set -eu

letters=20-7E,A0,AF,B7,D7,E0-FC,2C6,2D9,2DC,393-3A9,3B1-3C9,2113
italics=1D434-1D467,210E,1D6E4-1D71B
signs=2014,2026,202F,2032-2034,2062,2190,2192,2212,221A,221E,2260,2264,2265,22C5,230A,230B

pyftsubset "$1" --unicodes="$letters,$italics,$signs" --layout-features= --no-hinting --flavor=woff2 \
  --output-file="$(dirname "$0")/math.woff2"
