#!/bin/sh
# Cuts DejaVu Sans Condensed (see DejaVu.txt) down to what a figure's labels use. It needs Python's fonttools.
# Usage: subset.sh <the whole font>
set -eu

latin=20-7E,A0-17F,300-304,307,30A,327
greek=391-3A9,3B1-3C9,3D1,3D5,3F5
# Raised and lowered letters and digits, and the small capitals that stand in for subscripts.
scripts=262,26A,274,280,28F,299,29C,29F,1D00-1D22,1D62-1D65,2070-209C,2C7C,A730,A731
signs=2009,2013,2014,2018-201D,2022,2026,202F,2030,2032-2034,2113,2190-2194,2202,2206,2211,2212,221A,221E,2248,2260,2264,2265,22C5

pyftsubset "$1" --unicodes="$latin,$greek,$scripts,$signs" --layout-features= --no-hinting --name-IDs=0,1,2,6 --drop-tables+=MATH,FFTM \
  --output-file="$(dirname "$0")/figure.ttf"
