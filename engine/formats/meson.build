engine_sources += files()
subdir('lower')
subdir('modeler')
