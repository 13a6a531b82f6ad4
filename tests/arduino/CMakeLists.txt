set(library "${PROJECT_SOURCE_DIR}/arduino/LCD675")
file(GLOB sources CONFIGURE_DEPENDS "${library}/src/*" "${library}/library.properties")
file(GLOB sketches CONFIGURE_DEPENDS "${library}/examples/*/*.ino" */*.ino)
set(programs ${sketches})
list(TRANSFORM programs REPLACE "^.*/(.*)\\.ino$" "${CMAKE_CURRENT_BINARY_DIR}/\\1.elf")
add_custom_command(OUTPUT ${programs} VERBATIM COMMENT "Building the Arduino sketches"
  COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/build-sketches.sh" "${CMAKE_CURRENT_BINARY_DIR}" ${sketches}
  DEPENDS build-sketches.sh Calls/calls.h ${sketches} ${sources})

pkg_check_modules(SIMAVR REQUIRED IMPORTED_TARGET simavr)
lcd675_add_test(arduino SOURCES test_arduino.c avr.c uno.c bare_display.c ${programs}
  LIBRARIES rig lcd675-protocol PkgConfig::SIMAVR)
target_compile_definitions(test_arduino PRIVATE "SKETCH_DIR=\"${CMAKE_CURRENT_BINARY_DIR}\"")

lcd675_add_script_test(arduino_library library.sh)
