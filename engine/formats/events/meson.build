engine_sources += files('fields.c', 'header.c', 'words.c')
