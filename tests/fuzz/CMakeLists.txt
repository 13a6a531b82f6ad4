# Each NAME.c is a libFuzzer target, which run.sh builds and runs. In any other tree it is linked
# with replay.c instead, and a test gives it the seeds and the past findings in corpus/NAME.
option(LCD675_FUZZ "Link the fuzz targets with libFuzzer" OFF)
add_custom_target(fuzzers)

function(add_fuzz_target name)
  add_executable(fuzz_${name} ${name}.c ${ARGN})
  target_compile_definitions(fuzz_${name} PRIVATE _XOPEN_SOURCE=700)
  target_link_libraries(fuzz_${name} PRIVATE fuzz-support)
  add_dependencies(fuzzers fuzz_${name})
  if(LCD675_FUZZ)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    target_link_libraries(fuzz_${name} PRIVATE fuzz-replay)
    file(GLOB inputs CONFIGURE_DEPENDS corpus/${name}/*)
    lcd675_register_test(fuzz_${name} FALSE fuzz_${name} ${inputs})
  endif()
endfunction()

pkg_check_modules(PARSERS REQUIRED IMPORTED_TARGET libutf8proc)
add_library(fuzz-replay OBJECT replay.c)
add_library(fuzz-support STATIC fuzz.c)
target_compile_definitions(fuzz-support PRIVATE _XOPEN_SOURCE=700)
target_link_libraries(fuzz-support PUBLIC capture-testing rig PkgConfig::PARSERS)

set(cli "${PROJECT_SOURCE_DIR}/cli")
add_fuzz_target(vcd)
add_fuzz_target(csv)
add_fuzz_target(session)
add_fuzz_target(pins)
add_fuzz_target(hex)
add_fuzz_target(expect ${cli}/output/expect.c)
add_fuzz_target(glyph ${cli}/send/drawing.c ${cli}/core/message.c ${cli}/core/progress.c
  ${cli}/core/read.c)

# Any other NAME.c with a corpus needs no line here, if these libraries are enough for it.
file(GLOB corpora CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/corpus" corpus/*)
foreach(name IN LISTS corpora)
  if(NOT TARGET fuzz_${name} AND EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${name}.c")
    add_fuzz_target(${name})
  endif()
endforeach()
