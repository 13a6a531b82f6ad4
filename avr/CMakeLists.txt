# simavr is under the GPL, version 3. Only the command may link this library.
pkg_check_modules(SIMAVR IMPORTED_TARGET GLOBAL simavr)
if(SIMAVR_FOUND)
  set(found ON)
else()
  set(found OFF)
endif()
option(LCD675_AVR "Run AVR programs, through libsimavr (GPL-3)" ${found})
if(NOT LCD675_AVR)
  return()
elseif(NOT SIMAVR_FOUND)
  message(FATAL_ERROR "LCD675_AVR needs libsimavr: install libsimavr-dev and libelf-dev")
endif()

add_library(lcd675-avr STATIC adc.c chips.c core.c disassemble.c family.c hints.c interrupts.c
  ports.c registers.c run.c spi.c stack.c system.c timer.c twi.c uart.c)
target_include_directories(lcd675-avr PUBLIC "${PROJECT_SOURCE_DIR}")
target_compile_definitions(lcd675-avr INTERFACE LCD675_AVR)
target_link_libraries(lcd675-avr PUBLIC lcdbench PRIVATE PkgConfig::SIMAVR)
