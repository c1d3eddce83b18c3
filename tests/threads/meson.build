# With ThreadSanitizer, whatever links the core calls GLib through glib-order.c. Other builds
# only compile it, which lets the linter read it.
glib_order = static_library('glib-order', 'glib-order.c', dependencies: core_deps)
if get_option('b_sanitize') != 'thread'
  subdir_done()
endif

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
  'g_task_new',
  'g_task_return_boolean',
  'g_task_run_in_thread',
  'mremap',
]
  wraps += '-Wl,--wrap=' + name
endforeach

core_dep = declare_dependency(dependencies: core_dep, link_with: glib_order, link_args: wraps)
