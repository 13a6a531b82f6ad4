# How tests and benchmarks are declared.
#
# `make test` uses two trees. The sanitized one runs every test but those marked LONG; the
# optimised one runs only those.
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
add_library(unit STATIC tests/unit.c tests/scratch.c)
target_include_directories(unit PUBLIC tests)
target_compile_definitions(unit PRIVATE _XOPEN_SOURCE=700)
target_link_libraries(unit PUBLIC PkgConfig::CMOCKA)
add_custom_target(long-tests)
add_custom_target(benchmarks)

set(test_environment LC_ALL=C.UTF-8 LANGUAGE= "LCD675=${PROJECT_BINARY_DIR}/lcd675"
  "SOURCE_DIR=${PROJECT_SOURCE_DIR}" "BUILD_DIR=${PROJECT_BINARY_DIR}" "IMAGE_DIR=${LCD675_IMAGE_DIR}")

function(lcd675_register_test name long)
  if(long AND LCD675_SANITIZE)
    return()
  endif()
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES TIMEOUT 400 ENVIRONMENT "${test_environment}")
  if(long)
    set_tests_properties(${name} PROPERTIES LABELS long)
  endif()
endfunction()

# lcd675_add_test(NAME [LONG] SOURCES file... [LIBRARIES target...]): a cmocka program.
function(lcd675_add_test name)
  cmake_parse_arguments(ARG "LONG" "" "SOURCES;LIBRARIES" ${ARGN})
  add_executable(test_${name} ${ARG_SOURCES})
  target_link_libraries(test_${name} PRIVATE unit ${ARG_LIBRARIES})
  target_include_directories(test_${name} PRIVATE "${PROJECT_SOURCE_DIR}/tests")
  target_compile_definitions(test_${name} PRIVATE _XOPEN_SOURCE=700)
  target_compile_options(test_${name} PRIVATE -Wno-conversion -Wno-sign-conversion)
  if(ARG_LONG)
    add_dependencies(long-tests test_${name})
    set_target_properties(test_${name} PROPERTIES EXCLUDE_FROM_ALL ${LCD675_SANITIZE})
  endif()
  lcd675_register_test(${name} ${ARG_LONG} test_${name})
endfunction()

# lcd675_add_script_test(NAME SCRIPT [LONG] [ARGUMENTS argument...]): a bash script.
function(lcd675_add_script_test name script)
  cmake_parse_arguments(ARG "LONG" "" "ARGUMENTS" ${ARGN})
  if(ARG_LONG)
    add_dependencies(long-tests lcd675-cli)
  endif()
  lcd675_register_test(${name} ${ARG_LONG}
    bash "${CMAKE_CURRENT_SOURCE_DIR}/${script}" ${ARG_ARGUMENTS})
endfunction()

# lcd675_add_doc_program(TARGET PAGE HEADING LIBRARY...): the C block there, built as it stands.
function(lcd675_add_doc_program target page heading)
  set(reader "${PROJECT_SOURCE_DIR}/tests/lib.sh")
  add_custom_command(OUTPUT ${target}.c DEPENDS "${PROJECT_SOURCE_DIR}/docs/${page}" "${reader}"
    VERBATIM COMMAND "${CMAKE_COMMAND}" -E env ${test_environment}
      bash -c [[source "$0" && doc_blocks c "$@"]] "${reader}" "${page}" "${heading}" > ${target}.c)
  add_executable(${target} ${target}.c)
  target_link_libraries(${target} PRIVATE ${ARGN})
endfunction()

# lcd675_add_benchmark(NAME COMMAND...): a step of `make bench`, alone as target bench-NAME.
function(lcd675_add_benchmark name)
  add_custom_target(bench-${name} USES_TERMINAL VERBATIM COMMAND ${CMAKE_COMMAND} -E env
    ${test_environment} ${ARGN})
  add_dependencies(bench-${name} lcd675-cli)
  add_dependencies(benchmarks bench-${name})
endfunction()
