test(
  'integration',
  python,
  args: files('integration.py'),
  suite: 'window',
  depends: [ggadtool, desktop_file, metainfo_file],
  kwargs: test_options,
)
