target_sources(lcdbench PRIVATE circuit.c links.c nets.c processor.c shifters.c)
