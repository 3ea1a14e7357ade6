widget_sources += files('source-editor.c', 'source-pane.c', 'source-session.c')
