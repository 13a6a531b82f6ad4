# The page's build compiles this to WebAssembly. The tests compile it for the host too, for the linter.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(web-shim OBJECT ${sources})
target_include_directories(web-shim PUBLIC .)
target_link_libraries(web-shim PUBLIC rig capture listing words lcd675)
