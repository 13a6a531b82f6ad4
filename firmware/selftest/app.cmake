# It must draw on a chip whose calibration is lost, so its delays allow for a clock 15% fast.
set(definitions -DCLOCK_FASTEST_CYCLES_PER_MS=1150)
add_app(selftest board/BOARD/gp1.c selftest/selftest.c selftest/view.c selftest/texts.S
        selftest/recorder.S selftest/pulses.S selftest/calibration.S)
unset(definitions)
