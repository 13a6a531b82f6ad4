file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(listing STATIC ${sources})
target_include_directories(listing PUBLIC "${PROJECT_SOURCE_DIR}")
target_link_libraries(listing PUBLIC lcdbench)
