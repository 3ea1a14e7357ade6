drag_source = executable('drag-source', 'drag-source.c', dependencies: gtk_deps)

foreach name : ['journeys', 'files', 'portal', 'panels', 'shipped', 'integration']
  test(
    'window-' + name,
    python,
    args: files(name + '.py'),
    suite: 'window',
    depends: [ggadtool, ggad, catalogues, drag_source, desktop_file, metainfo_file],
    kwargs: test_options,
  )
endforeach
