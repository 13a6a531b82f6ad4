foreach(name vcd csv sigrok pins)
  lcd675_add_test(capture_${name} SOURCES test_${name}.c LIBRARIES capture-testing)
endforeach()

add_library(capture-testing STATIC reading.c session.c)
pkg_check_modules(ZIP REQUIRED IMPORTED_TARGET libzip)
target_compile_definitions(capture-testing PRIVATE _XOPEN_SOURCE=700)
target_include_directories(capture-testing PUBLIC .)
target_link_libraries(capture-testing PUBLIC capture-file PRIVATE PkgConfig::ZIP)

foreach(name formats judging finding command)
  lcd675_add_script_test(check_${name} ${name}.sh)
endforeach()
