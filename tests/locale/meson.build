test('locale-catalogues', python, args: files('catalogues.py'), suite: 'locale', kwargs: test_options)
test(
  'locale-commands',
  python,
  args: files('commands.py'),
  suite: 'locale',
  depends: [ggad, catalogues],
  kwargs: test_options,
)
if with_window
  test(
    'locale-window',
    python,
    args: files('window.py'),
    suite: 'locale',
    depends: [ggadtool, ggad, catalogues],
    kwargs: test_options,
  )
endif
