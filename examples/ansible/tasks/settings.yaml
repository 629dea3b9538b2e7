# The defaults, overlaid with the application's own settings.
name: @@interpolate Write the settings of ${app.name}
ansible.builtin.copy:
  dest: @@concat [*home, /settings.json]
  content: "{{ settings | to_json }}"
  mode: 0640
vars:
  settings: @@merge(deep) [*defaults, *app.settings]
