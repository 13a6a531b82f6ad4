lcd675_add_test(words SOURCES test_words.c LIBRARIES words)
lcd675_add_script_test(words_command command.sh)
lcd675_add_script_test(words_catalogue catalogue.sh)
