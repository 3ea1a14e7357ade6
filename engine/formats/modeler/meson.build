engine_sources += files('drawing.c', 'ends.c', 'fields.c', 'gam.c', 'gcm.c', 'modeler.c', 'recover.c', 'spread.c')
