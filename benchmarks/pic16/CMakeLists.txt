lcd675_add_benchmark(pic16 bash "${CMAKE_CURRENT_SOURCE_DIR}/run.sh")
