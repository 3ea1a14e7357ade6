engine_sources += files('explore.c', 'guards.c', 'inquiry.c', 'pairs.c', 'samples.c', 'situation.c')
