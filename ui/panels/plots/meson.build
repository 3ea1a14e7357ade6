widget_sources += files(
  'chart-view.c',
  'plots-panel.c',
)
