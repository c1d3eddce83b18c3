# With ThreadSanitizer, whatever links the core calls GLib through glib-order.c.
wraps = []
foreach name : [
  'g_async_queue_pop',
  'g_async_queue_push',
  'g_atomic_rc_box_release_full',
  'g_atomic_ref_count_compare',
  'g_atomic_ref_count_dec',
  'g_cond_wait',
  'g_cond_wait_until',
  'g_mutex_lock',
  'g_mutex_unlock',
  'g_once_impl',
  'g_once_init_enter',
  'g_once_init_leave',
  'mremap',
]
  wraps += '-Wl,--wrap=' + name
endforeach

core_dep = declare_dependency(
  dependencies: core_dep,
  link_whole: static_library('glib-order', 'glib-order.c', dependencies: core_deps),
  link_args: wraps,
)
