engine_sources += files('fields.c')
