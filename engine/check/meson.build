engine_sources += files('check.c', 'cycles.c', 'feedback.c', 'structure.c', 'wiring.c')
subdir('guards')
engine_sources += files('validate.c', 'validate-atomic.c', 'validate-component.c', 'validate-coupled.c')
subdir('cells')
