widget_sources += files(
  'experiment-panel.c',
  'plan-form.c',
  'results.c',
  'sweep-sheets.c',
)
