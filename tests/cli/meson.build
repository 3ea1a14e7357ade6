foreach name : ['cases', 'commands']
  test(name, python, args: files(name + '.py'), suite: 'engine', depends: [ggad, example_plugin], kwargs: test_options)
endforeach
foreach name : ['layers', 'limits']
  test(name, python, args: files(name + '.py'), suite: 'cli', depends: ggad, kwargs: test_options)
endforeach
