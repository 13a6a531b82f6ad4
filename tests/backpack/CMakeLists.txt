set(driver "${PROJECT_SOURCE_DIR}/driver")

# add_backpack(NAME BYTE_NS SWITCH...): the unit tests, on a bus whose bytes take so long.
function(add_backpack name byte_ns)
  list(TRANSFORM ARGN PREPEND HD44780_)
  add_library(backpack_${name} OBJECT "${driver}/hd44780.c" "${driver}/ports/pcf8574/hd44780_pcf8574.c")
  set_target_properties(backpack_${name} PROPERTIES C_STANDARD 90)
  target_compile_options(backpack_${name} PRIVATE -pedantic -Wundef)
  target_compile_definitions(backpack_${name} PUBLIC BYTE_NS=${byte_ns} ${ARGN})
  target_include_directories(backpack_${name} PUBLIC . "${driver}" "${driver}/ports/pcf8574")
  lcd675_add_test(backpack_${name} SOURCES test_backpack.c LIBRARIES backpack_${name} lcdbench)
endfunction()

set(scrambled DB4=3 DB5=0 DB6=2 DB7=1 E=4 RW=5 RS=6 LIGHT=7 LIGHT_ON=0 BUFFER=3)
list(TRANSFORM scrambled PREPEND PCF8574_)
add_backpack(usual 90000 PORT_GAP_US=90)
add_backpack(scrambled 90000 PORT_GAP_US=90 ${scrambled})
add_backpack(400khz 22500 PORT_GAP_US=22)
