pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)

foreach(topic text commands frames widgets settings)
  lcd675_add_test(host_${topic} SOURCES test_${topic}.c desk.c LIBRARIES lcd675 rig lcd675-protocol)
endforeach()
lcd675_add_test(host_unicode SOURCES test_unicode.c LIBRARIES lcd675 PkgConfig::UTF8PROC)
lcd675_add_test(host_fewest_bytes SOURCES test_fewest_bytes.c LIBRARIES lcd675)
lcd675_add_test(host_serial SOURCES test_serial.c LIBRARIES lcd675)

add_executable(host_tour avr/tour.c)
target_link_libraries(host_tour PRIVATE lcd675)
lcd675_add_script_test(host_avr avr.sh ARGUMENTS $<TARGET_FILE:host_tour>)

if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  lcd675_add_test(host_ch340 SOURCES test_ch340.c LIBRARIES lcd675)
  lcd675_add_test(host_buses SOURCES test_buses.c kernel.c desk.c
    LIBRARIES lcd675 rig lcd675-protocol)

  # The same mock for the command, through LD_PRELOAD.
  add_library(mock_kernel MODULE kernel.c kernel_to_file.c)
  target_compile_definitions(mock_kernel PRIVATE _XOPEN_SOURCE=700)
  target_compile_options(mock_kernel PRIVATE -fno-sanitize=all)
  target_link_options(mock_kernel PRIVATE -fno-sanitize=all)
endif()

# What other systems build in place of the Linux files must at least compile.
add_library(host_no_buses OBJECT ../../host/ports/no_buses.c)
target_link_libraries(host_no_buses PRIVATE lcd675)
