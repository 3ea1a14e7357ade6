engine_sources += files('check.c', 'cycles.c', 'structure.c', 'wiring.c')
subdir('guards')
