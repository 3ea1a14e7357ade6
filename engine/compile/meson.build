engine_sources += files(
  'arena.c',
  'certain.c',
  'class-type.c',
  'compile.c',
  'condition.c',
  'coupled-type.c',
  'emit.c',
  'plain.c',
  'program.c',
  'routes.c',
  'script-type.c',
  'setup.c',
)
subdir('cells')
