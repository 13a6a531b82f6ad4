target_sources(lcdbench PRIVATE circuit.c nets.c processor.c shifters.c)
