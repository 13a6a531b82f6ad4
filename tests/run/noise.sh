#!/usr/bin/env bash
# Random bytes as a program, on every family: never a crash, and always an end.
source "$SOURCE_DIR/tests/run/common.sh"

# noise SEED MASK: 2 KiB as HEX. MASK limits every second byte, so 64 makes 14-bit words.
noise() {
    awk -v state="$1" -v mask="$2" 'BEGIN {
        for (address = 0; address < 2048; address += 16) {
            line = sprintf(":10%04X00", address)
            sum = 16 + int(address / 256) + address % 256
            for (i = 0; i < 16; i++) {
                state = (state * 48271 + 1) % 2147483647
                byte = int(state / 256) % (i % 2 ? mask : 256)
                line = line sprintf("%02X", byte)
                sum += byte
            }
            printf "%s%02X\n", line, (256 - sum % 256) % 256
        }
        print ":00000001FF"
    }'
}

test_noise_always_gets_a_result_or_a_refusal() {
    local seed chip results=0
    for seed in {1..12}; do
        noise "$seed" 64 >"words$seed.hex"
        noise "$seed" 256 >"bytes$seed.hex"
    done
    for chip in '' pic12f675 pic16f887 8052 atmega328p; do
        "$LCD675" run ./*.hex ${chip:+--chip "$chip"} --for 0.15 --steps 3 --dump --json >lines 2>stderr || (($? <= 2))
        assert_equal 24 "$(jq -s length lines)"
        results=$((results + $(jq -s 'map(select(.end.state)) | length' lines)))
    done
    ((results >= 72)) || fail "only $results of the runs gave a result"
}

run_tests
