subdir('examples')
subdir('library')
subdir('desktop')
