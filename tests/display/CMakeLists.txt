pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)

foreach(topic grades instructions notes recordings rules start_up words)
  lcd675_add_test(display_${topic} SOURCES test_${topic}.c mpu.c LIBRARIES lcdbench)
endforeach()
lcd675_add_test(display_glass SOURCES test_glass.c LIBRARIES lcdbench PkgConfig::UTF8PROC)

set(example "${PROJECT_SOURCE_DIR}/examples/unit-test")
add_executable(example_unit_test "${example}/lcd.c" "${example}/test_lcd.c")
target_link_libraries(example_unit_test PRIVATE lcdbench)
lcd675_add_script_test(display_docs docs.sh ARGUMENTS $<TARGET_FILE:example_unit_test>)
