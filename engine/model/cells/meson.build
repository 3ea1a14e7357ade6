engine_sources += files('compare.c', 'extent.c', 'field.c', 'space.c', 'tuple.c', 'vocabulary.c')
