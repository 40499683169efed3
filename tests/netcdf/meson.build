unit_tests += {
  'netcdf/forecasts': files('test-forecasts.c'),
}
