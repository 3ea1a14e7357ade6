catalogues = i18n.gettext('ggadtool', preset: 'glib', args: ['--no-location'])[0]
alias_target('translations', catalogues)
