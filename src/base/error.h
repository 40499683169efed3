/* Errors that users see. A message names the file or value, the cause and the way out. */

#pragma once

#include <glib.h>

#define FT_ERROR (ft_error_quark ())

typedef enum
{
  FT_ERROR_INVALID,     /* a value or a file's content makes no sense */
  FT_ERROR_UNREADABLE,  /* a file is not of its kind, or is damaged */
  FT_ERROR_NOT_FOUND,   /* a file is missing */
  FT_ERROR_UNSUPPORTED, /* well formed, but of a kind that we do not handle */
  FT_ERROR_AMBIGUOUS,   /* the user must choose */
  FT_ERROR_TOO_BIG,     /* past a stated limit */
  FT_ERROR_UNSOLVED,    /* a scheme refused the problem or did not converge */
  FT_ERROR_WRITE,
} FtError;

GQuark ft_error_quark (void);
