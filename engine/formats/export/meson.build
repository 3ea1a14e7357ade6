engine_sources += files('sections.c', 'avoid-overwriting.c')
