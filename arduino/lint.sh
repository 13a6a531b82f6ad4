#!/usr/bin/env bash
# Runs cppcheck on the Arduino library and its examples.
set -euo pipefail
cd "$(dirname "$0")/LCD675"
cppcheck --quiet --error-exitcode=1 --enable=warning,style,performance,portability \
    --inline-suppr --platform=avr8 -DPROGMEM= --language=c++ --std=c++11 -I src src/*.cpp examples/*/*.ino
