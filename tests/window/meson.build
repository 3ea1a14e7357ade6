foreach name : ['journeys', 'files', 'panels', 'integration']
  test(
    'window-' + name,
    python,
    args: files(name + '.py'),
    suite: 'window',
    depends: [ggadtool, ggad, desktop_file, metainfo_file],
    kwargs: test_options,
  )
endforeach
