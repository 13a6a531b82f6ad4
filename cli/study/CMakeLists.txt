target_sources(lcd675-cli PRIVATE look.c source.c study.c)
if(TARGET lcd675-avr)
  target_link_libraries(lcd675-cli PRIVATE lcd675-avr)
endif()
