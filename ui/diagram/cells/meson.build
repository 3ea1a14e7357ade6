diagram_sources += files('boxes.c', 'grid-paint.c', 'picture.c', 'plane.c')
