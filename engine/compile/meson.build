engine_sources += files(
  'arena.c',
  'rule-by-port.c',
  'class-type.c',
  'compile.c',
  'condition.c',
  'coupled-type.c',
  'emit.c',
  'inline-rules.c',
  'program.c',
  'routes.c',
  'script-type.c',
  'setup.c',
  'symbols.c',
)
subdir('cells')
