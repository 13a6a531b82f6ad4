# shellcheck shell=bash
# Writes an I2C bus at 100 kHz as a VCD. A test lists the transfers, one a line, and gives them to
# `record_i2c`. A line is an address and its bytes, or "pause" and nanoseconds, all in decimal.

# record_i2c [ABSENT]: that address is never acknowledged. RATE is as in wave.sh.
record_i2c() {
    [[ -z ${RATE:-} ]] || echo "\$comment Acquisition with 2/8 channels at $RATE \$end"
    echo "\$timescale 1 ns \$end \$var wire 1 c ${SCL:-SCL} \$end \$var wire 1 d ${SDA:-SDA} \$end"
    echo "\$enddefinitions \$end #0 1c 1d"
    awk -v absent="${1:-}" '
        function after(ns, change) { printf "#%.0f %s\n", now += ns, change }
        function bit(level) { after(2000, level "d"); after(3000, "1c"); after(5000, "0c") }
        function byte(value, weight) {
            for (weight = 128; weight >= 1; weight /= 2) bit(int(value / weight) % 2)
            bit($1 == absent ? 1 : 0)
        }
        $1 == "pause" { now += $2; next }
        {
            after(10000, "0d"); after(5000, "0c"); byte(2 * $1)
            for (i = 2; i <= NF; i++) byte($i)
            after(2000, "0d"); after(3000, "1c"); after(5000, "1d")
        }'
}

# Makes the functions of wave.sh list the transfers to a backpack at 0x27. The three arguments are
# the outputs that carry RS, E and DB4; R/W is low and the light is on, if they are as usual.
use_backpack() {
    q_rs=${1:-0} q_e=${2:-2} q_data=${3:-4}
    # shellcheck disable=SC2317 # wave.sh calls these
    {
        pause() {
            echo "pause $1"
        }
        strobe() {
            local byte=$(($1 << q_rs | ($2 >> 4 & 15) << q_data | (q_data == 4 ? 8 : 0)))
            [[ -n ${HASTY:-} ]] || echo "39 $byte"
            echo "39 $((byte | 1 << q_e)) $byte"
        }
    }
}
