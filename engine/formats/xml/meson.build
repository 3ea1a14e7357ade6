engine_sources += files('definition.c', 'space.c', 'study.c', 'xml.c')
