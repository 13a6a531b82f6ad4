file(GLOB catalogues CONFIGURE_DEPENDS *.po)
set(table "${CMAKE_CURRENT_BINARY_DIR}/catalogues.c")
add_custom_command(OUTPUT "${table}" VERBATIM
  COMMAND ${CMAKE_COMMAND} "-DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}" "-DOUTPUT=${table}"
          -P "${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake"
  DEPENDS embed.cmake ${catalogues}
  COMMENT "Embedding the translations")

add_library(words STATIC format.c language.c translate.c "${table}")
target_include_directories(words PUBLIC "${PROJECT_SOURCE_DIR}")
target_link_libraries(words PUBLIC lcdbench)
