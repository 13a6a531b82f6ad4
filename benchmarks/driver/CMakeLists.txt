if(TARGET lcd675-avr)
  lcd675_add_benchmark(driver bash "${CMAKE_CURRENT_SOURCE_DIR}/run.sh")
endif()
