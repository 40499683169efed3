/* A moment as the user gave it, before the forecast's span is known. */

#pragma once

/* The seconds since 1970 of the years 1 to 9999. */
#define FT_FIRST_UTC (-62135596800.0)
#define FT_LAST_UTC 253402300799.0

typedef enum
{
  FT_WHEN_FORECAST_START,
  FT_WHEN_UTC,    /* seconds since 1970-01-01T00:00:00Z */
  FT_WHEN_OFFSET, /* seconds after the forecast's start */
} FtWhenKind;

typedef struct
{
  FtWhenKind kind;
  double seconds;
} FtWhen;
