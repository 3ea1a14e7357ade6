engine_sources += files('needs.c', 'network.c', 'query.c', 'shape.c', 'walk.c')
