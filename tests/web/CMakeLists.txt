set(shim "${PROJECT_SOURCE_DIR}/web/shim")
add_subdirectory("${shim}" shim)
lcd675_add_test(web_recorder LIBRARIES rig
  SOURCES test_recorder.c ../module/program.c "${shim}/recorder.c" "${shim}/tap_module.c")
target_include_directories(test_web_recorder PRIVATE "${shim}")
lcd675_add_script_test(web_page run.sh ARGUMENTS "${CMAKE_CURRENT_SOURCE_DIR}/page.mjs")
# It is the longest test, and waits much, so it starts first.
set_tests_properties(web_page PROPERTIES COST 1000 TIMEOUT 600)
