engine_sources += files('check-space.c', 'validate-space.c')
