engine_sources += files(
  'classes.c',
  'definition.c',
  'diagnostic.c',
  'element.c',
  'expression.c',
  'functions.c',
  'names.c',
  'number.c',
  'ports.c',
  'project.c',
  'registry.c',
  'scenario.c',
  'simtime.c',
  'study.c',
  'translation.c',
)
subdir('analysis')
