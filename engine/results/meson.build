engine_sources += files(
  'classic/log.c',
  'classic/message-queue.c',
  'csv.c',
  'file-writer.c',
  'histogram.c',
  'out.c',
  'probes.c',
  'series.c',
  'sink.c',
  'translog.c',
  'vcd-spool.c',
  'vcd.c',
)
subdir('cells')
