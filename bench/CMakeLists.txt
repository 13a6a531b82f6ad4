lcd675_add_library(lcdbench "${CMAKE_CURRENT_SOURCE_DIR}/include" 2)
target_link_libraries(lcdbench PUBLIC m)

# The headers beside the sources serve the rest of this project, and are not installed.
target_include_directories(lcdbench PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>")

lcd675_add_folders(*)
