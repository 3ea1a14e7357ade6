widget_sources += files(
  'experiment-panel.c',
  'experiment.c',
  'plan-form.c',
  'response-plot.c',
  'results.c',
  'sweep-sheets.c',
  'variable-picker.c',
)
