add_library(mcs51-test-chip STATIC chip.c)
target_link_libraries(mcs51-test-chip PUBLIC lcdbench unit)
target_compile_definitions(mcs51-test-chip PRIVATE _XOPEN_SOURCE=700)

foreach(topic pins hints inspection)
  lcd675_add_test(mcs51_${topic} SOURCES test_${topic}.c LIBRARIES mcs51-test-chip)
endforeach()
lcd675_add_test(mcs51_random SOURCES test_random.c random_program.c LIBRARIES mcs51-test-chip)
