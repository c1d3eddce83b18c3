# The programs find these catalogues when they run from the build folder.
runtime_files = i18n.gettext(meson.project_name(), preset: 'glib')[0]
