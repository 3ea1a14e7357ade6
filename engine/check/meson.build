engine_sources += files(
  'check.c',
  'cycles.c',
  'feedback.c',
  'structure.c',
  'validate-arrays.c',
  'validate-atomic.c',
  'validate-component.c',
  'validate-coupled.c',
  'validate-extent.c',
  'validate-routes.c',
  'validate-rows.c',
  'validate.c',
  'wiring.c',
)
subdir('flow')
subdir('guards')
subdir('cells')
