app_resources = gnome.compile_resources(
  'fairtide-resources',
  'fairtide.gresource.xml',
  source_dir: ['.', '../data'],
  c_name: 'ft',
)
