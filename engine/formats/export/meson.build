engine_sources += files(
  'arrange.c',
  'as-drawn.c',
  'avoid-overwriting.c',
  'class-parts.c',
  'exporter.c',
  'instances.c',
  'message-order.c',
  'naming.c',
  'parts.c',
  'scenarios.c',
  'sections.c',
  'unroll.c',
)
