file(GLOB images CONFIGURE_DEPENDS "${LCD675_IMAGE_DIR}/*-*.hex")

# The list is a file of its own, so that removing an image rebuilds the library too.
set(list "${CMAKE_CURRENT_BINARY_DIR}/images.txt")
set(table "${CMAKE_CURRENT_BINARY_DIR}/embedded.c")
file(GENERATE OUTPUT "${list}" CONTENT "${images}")
add_custom_command(OUTPUT "${table}" VERBATIM
  COMMAND ${CMAKE_COMMAND} "-DLIST=${list}" "-DOUTPUT=${table}"
          -P "${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake"
  DEPENDS embed.cmake "${list}" ${images}
  COMMENT "Embedding the firmware images")

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(rig STATIC ${sources} "${table}")
target_include_directories(rig PUBLIC . "${PROJECT_SOURCE_DIR}")
target_link_libraries(rig PUBLIC capture guess listing words lcdbench lcd675 lcd675-protocol)
