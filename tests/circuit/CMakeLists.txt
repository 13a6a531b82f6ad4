foreach(topic adapters nets panel)
  lcd675_add_test(circuit_${topic} SOURCES test_${topic}.c breadboard.c LIBRARIES lcdbench)
endforeach()
