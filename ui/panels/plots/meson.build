widget_sources += files(
  'chart-view.c',
  'plot-menu.c',
  'plots-panel.c',
)
