lcd675_add_test(netlists SOURCES test_netlists.c netlist.c wiring.c LIBRARIES lcdbench)
lcd675_add_script_test(hardware-export export.sh)
lcd675_add_script_test(lplex-spice spice.sh)

pkg_check_modules(PNG REQUIRED IMPORTED_TARGET libpng)
add_executable(trace-copper trace_copper.c)
target_link_libraries(trace-copper PRIVATE PkgConfig::PNG)
lcd675_add_script_test(circuit-board board.sh ARGUMENTS $<TARGET_FILE:trace-copper>)
