# `ninja fairtide-pot` renews the template, and `ninja fairtide-update-po` the translations too.
translations = i18n.gettext('fairtide', preset: 'glib', args: ['--add-location=file'])[0]
