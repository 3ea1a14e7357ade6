engine_sources += files('outline.c', 'partial.c')
