widget_sources += files('problems-panel.c')
