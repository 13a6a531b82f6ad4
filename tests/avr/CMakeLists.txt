if(TARGET lcd675-avr)
  lcd675_add_test(avr SOURCES sample.c test_chips.c test_hints.c test_peripherals.c test_pins.c
    LIBRARIES lcd675-avr guess PkgConfig::SIMAVR)
endif()
