engine_sources += files('sections.c', 'spare.c')
