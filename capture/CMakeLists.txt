file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(capture STATIC ${sources})
target_include_directories(capture PUBLIC "${PROJECT_SOURCE_DIR}")
target_link_libraries(capture PUBLIC lcdbench)
