lcd675_add_test(selftest LONG SOURCES test_selftest.c LIBRARIES trial m)
