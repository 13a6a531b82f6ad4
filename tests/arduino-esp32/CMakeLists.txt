# The Arduino library, built for the host over a stand-in for the ESP32's core.
enable_language(CXX)
get_directory_property(options COMPILE_OPTIONS)
list(REMOVE_ITEM options -Wstrict-prototypes -Wmissing-prototypes)
set_directory_properties(PROPERTIES COMPILE_OPTIONS "${options}")

set(library "${PROJECT_SOURCE_DIR}/arduino/LCD675/src")
lcd675_add_test(arduino_esp32 LIBRARIES rig
  SOURCES test_esp32.cpp "${library}/LCD675Base.cpp" "${library}/LCD675Letters.cpp")
target_include_directories(test_arduino_esp32 PRIVATE . "${library}")
set_target_properties(test_arduino_esp32 PROPERTIES CXX_STANDARD 11)
