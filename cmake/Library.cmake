# lcd675_add_library(TARGET INCLUDE_DIR SONAME)
#
# A public library. TARGET is the static archive, to which its folders add their files with
# target_sources(). TARGET-shared is linked from the same objects. Users name them lcd675::TARGET
# and lcd675::TARGET-static, whether the project is installed or a subfolder of theirs.
#
# Raise SONAME whenever a struct's layout changes; tests/install/layouts.sh notices if one has.
function(lcd675_add_library target include_dir soname)
  add_library(${target} STATIC)
  set_target_properties(${target} PROPERTIES
    POSITION_INDEPENDENT_CODE ON EXPORT_NAME ${target}-static LCD675_INCLUDE_DIR "${include_dir}")
  target_compile_options(${target} PRIVATE $<$<C_COMPILER_ID:GNU>:-fno-semantic-interposition>)

  add_library(${target}-shared SHARED $<TARGET_OBJECTS:${target}>)
  add_dependencies(${target}-shared ${target})
  target_link_libraries(${target}-shared PRIVATE $<TARGET_PROPERTY:${target},LINK_LIBRARIES>)
  set_target_properties(${target}-shared PROPERTIES
    OUTPUT_NAME ${target} EXPORT_NAME ${target} LINKER_LANGUAGE C
    VERSION ${soname}.${PROJECT_VERSION_MINOR}.${PROJECT_VERSION_PATCH} SOVERSION ${soname})
  lcd675_export_declared(${target}-shared "${include_dir}")

  foreach(library ${target} ${target}-shared)
    target_include_directories(${library} PUBLIC
      "$<BUILD_INTERFACE:${include_dir}>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
  endforeach()
  add_library(lcd675::${target} ALIAS ${target}-shared)
  add_library(lcd675::${target}-static ALIAS ${target})
endfunction()

# Exports the functions that the installed headers name. Each is written as a pattern, since some
# linkers refuse a plain name that is not defined, as an inline function's is not.
function(lcd675_export_declared target include_dir)
  file(GLOB_RECURSE headers CONFIGURE_DEPENDS "${include_dir}/*.h")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${headers})
  set(patterns "")
  foreach(header IN LISTS headers)
    file(READ "${header}" text)
    string(REGEX MATCHALL "lcd(b|675)_[a-z0-9_]+\\(" names "${text}")
    list(APPEND patterns ${names})
  endforeach()
  list(REMOVE_DUPLICATES patterns)
  list(TRANSFORM patterns REPLACE "^l(.+)\\($" "[l]\\1")
  set(script "${CMAKE_CURRENT_BINARY_DIR}/${target}.map")
  if(APPLE)
    list(JOIN patterns "\n_" lines)
    file(CONFIGURE OUTPUT "${script}" CONTENT "_${lines}\n")
    target_link_options(${target} PRIVATE "LINKER:-exported_symbols_list,${script}")
  else()
    file(CONFIGURE OUTPUT "${script}" CONTENT "{ global: ${patterns}; local: *; };\n")
    target_link_options(${target} PRIVATE "LINKER:--version-script=${script}")
  endif()
  set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS "${script}")
endfunction()
