# Plain simavr, for the Arduino library's tests, which join it to the module byte by byte.
pkg_check_modules(SIMAVR REQUIRED IMPORTED_TARGET simavr)

add_library(simulators STATIC avr.c)
target_include_directories(simulators PUBLIC .)
target_link_libraries(simulators PUBLIC lcdbench PkgConfig::SIMAVR)
