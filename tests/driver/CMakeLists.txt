set(driver "${PROJECT_SOURCE_DIR}/driver")

# add_configuration(NAME SWITCH...): the unit tests, with these HD44780_ switches.
function(add_configuration name)
  list(TRANSFORM ARGN PREPEND HD44780_)
  # A library of its own, so that the driver is held to C90 and to -Wconversion.
  add_library(driver_${name} OBJECT "${driver}/hd44780.c")
  set_target_properties(driver_${name} PROPERTIES C_STANDARD 90)
  target_compile_options(driver_${name} PRIVATE -pedantic -Wundef)
  target_compile_definitions(driver_${name} PUBLIC ${ARGN})
  target_include_directories(driver_${name} PUBLIC . "${driver}")
  lcd675_add_test(driver_${name} SOURCES test_driver.c model_port.c
    LIBRARIES driver_${name} lcdbench)
endfunction()

set(reading BUSY_FLAG=1 WITH_READ=1)
add_configuration(4bit_timed_16x4 COLUMNS=16 ROWS=4 TICK_US=18)
add_configuration(4bit_busy_20x4 COLUMNS=20 ROWS=4 ${reading})
add_configuration(8bit_timed_40x2_short COLUMNS=40 ROWS=2 BUS_BITS=8 SHORT_START=1)
add_configuration(8bit_busy_20x2 COLUMNS=20 ROWS=2 BUS_BITS=8 ${reading})
add_configuration(4bit_timed_16x1_split COLUMNS=16 ROWS=1 SPLIT_ROW=1 SHORT_START=1)
add_configuration(4bit_busy_16x1_split COLUMNS=16 ROWS=1 SPLIT_ROW=1 SHORT_START=1 BUSY_FLAG=1)
add_configuration(8bit_timed_8x1_tall COLUMNS=8 ROWS=1 BUS_BITS=8 TALL_FONT=1)
add_configuration(4bit_busy_16x1 COLUMNS=16 ROWS=1 ${reading})

if(TARGET lcd675-avr)
  lcd675_add_script_test(driver_examples examples.sh)
endif()
lcd675_add_script_test(driver_switches switches.sh)
