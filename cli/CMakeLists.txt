pkg_check_modules(CLI REQUIRED IMPORTED_TARGET libpng libutf8proc libzip)

add_executable(lcd675-cli)
set_target_properties(lcd675-cli PROPERTIES
  OUTPUT_NAME lcd675 RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_include_directories(lcd675-cli PRIVATE . "${CMAKE_CURRENT_BINARY_DIR}")
target_compile_definitions(lcd675-cli PRIVATE _XOPEN_SOURCE=700 _DARWIN_C_SOURCE
  LCD675_VERSION="${PROJECT_VERSION}")
target_link_libraries(lcd675-cli PRIVATE rig lcdbench lcd675 lcd675-protocol PkgConfig::CLI)

# Each NAME becomes a line COMMAND(NAME) of commands.inc.
function(lcd675_add_commands)
  set_property(GLOBAL APPEND PROPERTY LCD675_COMMANDS ${ARGN})
endfunction()

lcd675_add_folders(core output study capture sim run check send firmware)

get_property(commands GLOBAL PROPERTY LCD675_COMMANDS)
list(TRANSFORM commands REPLACE "(.+)" "COMMAND(\\1)\n")
string(JOIN "" commands ${commands})
file(GENERATE OUTPUT commands.inc CONTENT "${commands}")
