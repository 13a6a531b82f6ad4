lcd675_add_benchmark(mcs51 bash "${CMAKE_CURRENT_SOURCE_DIR}/run.sh")
