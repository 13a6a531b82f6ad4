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

foreach(heading Printing Frames)
  lcd675_add_doc_program(library_manual_${heading} library.md ${heading} lcd675)
endforeach()
lcd675_add_script_test(send_manual manual.sh ARGUMENTS "${CMAKE_CURRENT_BINARY_DIR}")
