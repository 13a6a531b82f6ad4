target_sources(lcdbench PRIVATE wiring.c)
