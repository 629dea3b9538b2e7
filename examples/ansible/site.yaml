# A playbook that lays out the folders and settings of some applications:
#   yamlx examples/ansible/site.yaml --set-string root=/tmp/apps -o playbook.yml
#   ansible-playbook playbook.yml
--- @@vars
root: @@default(/srv/apps) *root
defaults: {port: 8080, workers: 2, log: {level: info, format: json}}
apps:
  - name: shop
    settings: {workers: 8, log: {level: warn}}
    secret: true
  - name: blog
    settings: {port: 8081}
    secret: false
---
- name: Lay out the applications
  hosts: localhost
  connection: local
  gather_facts: no
  vars:
    # Ansible fills in {{ }} when it runs; !unsafe keeps it from doing so.
    banner: !unsafe "{{ not a variable }}"
  tasks:
    - name: Create the root folder
      ansible.builtin.file: &folder
        path: *root
        state: directory
        mode: 0750

    - @@inject @@for(app, *apps)
      - name: @@interpolate Create the folder of ${app.name}
        ansible.builtin.file:
          <<: *folder
          path: &home @@concat [*root, /, *app.name]

      - @@include tasks/settings.yaml

      # Only the owner may read it.
      - @@if(*app.secret)
        name: @@interpolate Write the token of ${app.name}
        ansible.builtin.copy:
          dest: @@concat [*home, /token]
          content: "{{ banner }}"
          mode: 0600
        no_log: yes
