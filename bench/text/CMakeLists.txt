target_sources(lcdbench PRIVATE decoder.c)
