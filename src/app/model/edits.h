/* The user's edits to a document. Each is one step to undo, and needs a loaded document. */

#pragma once

#include "app/model/document.h"

/* In place of a target's number. */
#define FT_POINT_START (-1)
#define FT_POINT_NEW_TARGET (-2)

typedef enum
{
  FT_PLACING_ONCE,
  FT_PLACING_DRAG,
  FT_PLACING_DROP, /* the end of a drag */
} FtPlacing;

/* A copy of the mission, to be changed and handed to ft_document_edit(). */
FtMission *ft_document_draft (FtDocument *self);

/* Puts the start or a target at @position, or in the water just beside it with a notice. A point
 * that is refused stays where it last was. */
gboolean
ft_document_place (FtDocument *self, int point, FtVec position, FtPlacing placing, GError **error);

void ft_document_remove_target (FtDocument *self, int target);

/* One move of a member's slider. The others keep the proportions they had when it was taken. */
void ft_document_set_share (FtDocument *self, int member, double share);

/* @zones holds FtZones. */
void ft_document_add_zones (FtDocument *self, const GPtrArray *zones);
void ft_document_replace_zone (FtDocument *self, int number, FtZone *zone);
void ft_document_remove_zone (FtDocument *self, int number);

/* NULL for all that the members share. */
void ft_document_set_area (FtDocument *self, const FtArea *area);

void ft_document_add_forecasts (FtDocument *self, const char *const *paths);

/* Keeps the rest of the mission, as far as it makes sense in the new forecasts. */
void ft_document_replace_forecasts (FtDocument *self, const char *const *paths);
