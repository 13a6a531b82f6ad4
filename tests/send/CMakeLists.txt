foreach(topic screens errors port config)
  lcd675_add_script_test(send_${topic} ${topic}.sh)
endforeach()

if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  lcd675_add_script_test(send_buses buses.sh ARGUMENTS $<TARGET_FILE:mock_kernel>)
endif()

add_executable(send_film film.c ../host/desk.c)
target_link_libraries(send_film PRIVATE PkgConfig::CMOCKA lcd675 rig)
target_include_directories(send_film PRIVATE ..)
target_compile_definitions(send_film PRIVATE _XOPEN_SOURCE=700)
target_compile_options(send_film PRIVATE -Wno-conversion -Wno-sign-conversion)
lcd675_add_script_test(send_follow follow.sh ARGUMENTS $<TARGET_FILE:send_film>)

lcd675_add_test(send_scroll
  SOURCES test_scroll.c ../../cli/send/scroll.c ../../cli/send/escapes.c LIBRARIES lcd675)
target_include_directories(test_send_scroll PRIVATE ../../cli)

# The programs in the library's manual, taken from the page itself.
set(page "${PROJECT_SOURCE_DIR}/docs/library.md")
foreach(heading Printing Frames)
  add_custom_command(OUTPUT manual_${heading}.c DEPENDS "${page}" ../lib.sh VERBATIM
    COMMAND "${CMAKE_COMMAND}" -E env "SOURCE_DIR=${PROJECT_SOURCE_DIR}"
      bash -c "source \"$0\" && doc_blocks c library.md ${heading}"
      "${PROJECT_SOURCE_DIR}/tests/lib.sh" > manual_${heading}.c)
  add_executable(library_manual_${heading} manual_${heading}.c)
  target_link_libraries(library_manual_${heading} PRIVATE lcd675)
endforeach()
lcd675_add_script_test(send_manual manual.sh ARGUMENTS "${CMAKE_CURRENT_BINARY_DIR}")
