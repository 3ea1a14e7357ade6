diagram_sources += files('grid-paint.c', 'picture.c', 'plane.c')
