# Each layer is a library of its own, so that only the last two can reach GTK.
diagram_sources = []
subdir('diagram')
diagram_deps = [engine_dep, gio_dep, pango_dep]
diagram_dep = declare_dependency(
  link_with: static_library('ggad-diagram', diagram_sources, dependencies: diagram_deps),
  dependencies: diagram_deps,
)

document_sources = []
subdir('support')
subdir('document')
document_dep = declare_dependency(
  link_with: static_library('ggad-document', document_sources, dependencies: diagram_dep),
  dependencies: diagram_dep,
)

run_sources = []
subdir('run')
run_dep = declare_dependency(
  link_with: static_library('ggad-run', run_sources, dependencies: document_dep),
  dependencies: document_dep,
)

if with_window
  widget_sources = []
  subdir('canvas')
  subdir('panels')
  widget_deps = [run_dep, gtk_deps]
  widgets_dep = declare_dependency(
    link_with: static_library('ggad-widgets', widget_sources, c_pch: 'pch/toolkit.h', dependencies: widget_deps),
    dependencies: widget_deps,
  )
endif
