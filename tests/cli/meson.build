foreach name : ['cases', 'commands', 'values']
  test(name, python, args: files(name + '.py'), suite: 'engine', depends: [ggad, example_plugin], kwargs: test_options)
endforeach
foreach name : ['files', 'layers', 'limits']
  test(name, python, args: files(name + '.py'), suite: 'cli', depends: [ggad, renderer], kwargs: test_options)
endforeach

test('library', executable('test-library', 'test-library.c', '../../engine/ggad.c', scratch_sources, dependencies: engine_dep), suite: 'engine', kwargs: test_options)

# The test builds this against the installed library. Here it only gives the linter its flags.
executable('embedding', 'embedding.c', include_directories: '../../engine', link_with: libggad, build_by_default: false)
test('installed', python, args: files('installed.py'), suite: 'installed', kwargs: test_options)
