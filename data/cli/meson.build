# Running the program keeps its manual from drifting.
if meson.can_run_host_binaries()
  installed_targets += custom_target(
    input: 'lacuna-cli.1.in',
    output: '@BASENAME@',
    command: [find_program('make-manual'), '@INPUT@', cli_program, '@OUTPUT@'],
    install: true,
    install_dir: get_option('mandir') / 'man1',
  )
endif

install_data(
  'completion.bash',
  'completion.zsh',
  rename: ['bash-completion/completions/lacuna-cli', 'zsh/vendor-completions/_lacuna-cli'],
  install_dir: get_option('datadir'),
)
