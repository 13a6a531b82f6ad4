# The page. build.sh configures this with wasm32.cmake.
cmake_minimum_required(VERSION 3.18)
project(lcd675-web LANGUAGES C)

# The libraries' folders name each other from the top of the checkout.
get_filename_component(PROJECT_SOURCE_DIR .. ABSOLUTE)
set(LCD675_IMAGE_DIR "${PROJECT_SOURCE_DIR}/firmware/images" CACHE PATH
    "The firmware images to build into the page")
include("${PROJECT_SOURCE_DIR}/cmake/Compiler.cmake")
include("${PROJECT_SOURCE_DIR}/cmake/Folders.cmake")
set(CMAKE_C_FLAGS_RELEASE "-O2 -DNDEBUG")

# In place of cmake/Library.cmake's: here nothing is shared or installed.
function(lcd675_add_library target include_dir)
  add_library(${target} STATIC)
  target_include_directories(${target} PUBLIC "${include_dir}")
endfunction()

foreach(folder protocol bench host words listing capture guess rig)
  if(EXISTS "${PROJECT_SOURCE_DIR}/${folder}/CMakeLists.txt")
    add_subdirectory("${PROJECT_SOURCE_DIR}/${folder}" ${folder})
  endif()
endforeach()
add_subdirectory(shim)

# Linked from the objects, since only LLVM's own archiver can index WebAssembly.
add_executable(bench.wasm)
foreach(library web-shim rig guess capture listing words lcd675 lcdbench)
  if(TARGET ${library})
    target_sources(bench.wasm PRIVATE $<TARGET_OBJECTS:${library}>)
  endif()
endforeach()
set_target_properties(bench.wasm PROPERTIES LINKER_LANGUAGE C)
target_link_options(bench.wasm PRIVATE -mexec-model=reactor
  LINKER:--export-dynamic,--strip-all,--stack-first,-z,stack-size=262144)

file(GLOB sources CONFIGURE_DEPENDS src/* ../examples/programs/*)
add_custom_command(OUTPUT lcd675.html VERBATIM
  COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/join.sh" "$<TARGET_FILE:bench.wasm>" lcd675.html
  DEPENDS bench.wasm join.sh ${sources})
add_custom_target(page ALL DEPENDS lcd675.html)
