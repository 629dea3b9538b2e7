name: @@eval "(full_name ~ ('-' ~ part if part is defined else ''))[:63]"
labels: @@merge
  - *selector
  - app.kubernetes.io/version: @@interpolate ${image.tag}
    app.kubernetes.io/component: @@optional *part
