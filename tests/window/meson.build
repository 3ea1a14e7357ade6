foreach name : ['journeys', 'files', 'panels', 'shipped', 'integration']
  test(
    'window-' + name,
    python,
    args: files(name + '.py'),
    suite: 'window',
    depends: [ggadtool, ggad, catalogues, desktop_file, metainfo_file],
    kwargs: test_options,
  )
endforeach
