# `ninja fairtide-pot` renews the template, and `ninja fairtide-update-po` the translations too.
i18n.gettext('fairtide', preset: 'glib', args: ['--add-location=file'])
