foreach(topic text tools)
  lcd675_add_test(listing_${topic} SOURCES test_${topic}.c places.c LIBRARIES listing)
endforeach()
