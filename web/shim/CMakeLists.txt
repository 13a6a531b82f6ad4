# The page's build compiles this to WebAssembly; the tests compile it for the host too.
add_library(web-shim OBJECT glass.c history.c module.c recorder.c sending.c)
target_include_directories(web-shim PUBLIC .)
target_link_libraries(web-shim PUBLIC rig lcd675)
