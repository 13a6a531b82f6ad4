lcd675_add_test(words SOURCES test_words.c LIBRARIES words)
