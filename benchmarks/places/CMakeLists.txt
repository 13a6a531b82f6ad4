add_executable(bench_places EXCLUDE_FROM_ALL places.c)
target_link_libraries(bench_places PRIVATE rig)
lcd675_add_benchmark(places bash "${CMAKE_CURRENT_SOURCE_DIR}/run.sh" $<TARGET_FILE:bench_places>)
add_dependencies(bench-places bench_places)
