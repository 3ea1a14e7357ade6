widget_sources += files('breadcrumbs.c', 'model-tree.c', 'tree-commands.c', 'tree-entry.c', 'tree-row.c')
