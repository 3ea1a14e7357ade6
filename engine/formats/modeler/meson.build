engine_sources += files('ends.c', 'fields.c', 'gam.c', 'gcm.c', 'modeler.c', 'recover.c', 'spread.c')
