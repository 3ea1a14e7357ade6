subdir('cli')
if with_window
  subdir('desktop')
endif
