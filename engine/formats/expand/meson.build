engine_sources += files('functions.c', 'links.c', 'scope.c', 'settings.c')
