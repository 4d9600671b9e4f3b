// Loaded into a game by LD_PRELOAD. It counts the tiles of the GPU's jobs, which nothing here could
// run. With MOCK_NEAREST set, it gives planes the SCALING_FILTER that Raspberry Pi's kernel has.

#define _GNU_SOURCE
#include <drm/vc4_drm.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "board.h"

enum { FILTER_ID = 9000, WARM_UP_FRAMES = 10, CANVAS_HEIGHT = 200 };
static const struct drm_mode_property_enum FILTERS[] = {{0, "Default"}, {1, "Nearest Neighbor"}};

static volatile struct notes *notes;
static uint32_t frames, tiles, color;

static void count_job(struct drm_vc4_submit_cl *job) {
  uint32_t area = (job->max_x_tile - job->min_x_tile + 1) * (job->max_y_tile - job->min_y_tile + 1);
  tiles += job->color_read.hindex == ~0u ? area : 2 * area;
  if (job->height == CANVAS_HEIGHT) color = job->clear_color[0];
  job->seqno = 0;
}

static void end_frame(void) {
  if (frames++ < WARM_UP_FRAMES) {
    notes->tiles = 0;
  } else if (tiles > notes->tiles) {
    notes->tiles = tiles;
  }
  notes->queued_color = color;
  tiles = 0;
}

static int list_properties(int device, struct drm_mode_obj_get_properties *list) {
  uint32_t room = list->count_props;
  int status = syscall(SYS_ioctl, device, DRM_IOCTL_MODE_OBJ_GETPROPERTIES, list);
  if (status != 0 || list->obj_type != DRM_MODE_OBJECT_PLANE) return status;
  if (list->count_props < room) {
    ((uint32_t *)list->props_ptr)[list->count_props] = FILTER_ID;
    ((uint64_t *)list->prop_values_ptr)[list->count_props] = notes->filter;
  }
  list->count_props++;
  return 0;
}

static void describe_filter(struct drm_mode_get_property *property) {
  strcpy(property->name, "SCALING_FILTER");
  if (property->count_enum_blobs >= 2) memcpy((void *)property->enum_blob_ptr, FILTERS, sizeof FILTERS);
  property->flags = DRM_MODE_PROP_ENUM;
  property->count_enum_blobs = 2;
}

int ioctl(int device, unsigned long request, void *argument) {
  uint32_t code = request;
  if (_IOC_TYPE(code) != DRM_IOCTL_BASE) return syscall(SYS_ioctl, device, request, argument);
  if (!notes) notes = map_notes();
  if (code == DRM_IOCTL_VC4_SUBMIT_CL) {
    count_job(argument);
    return 0;
  }
  if (code == DRM_IOCTL_MODE_PAGE_FLIP || code == DRM_IOCTL_MODE_SETCRTC) end_frame();
  if (getenv("MOCK_NEAREST")) {
    struct drm_mode_get_property *wanted = argument;
    struct drm_mode_obj_set_property *change = argument;
    if (code == DRM_IOCTL_MODE_OBJ_GETPROPERTIES) return list_properties(device, argument);
    if (code == DRM_IOCTL_MODE_GETPROPERTY && wanted->prop_id == FILTER_ID) {
      describe_filter(wanted);
      return 0;
    }
    if (code == DRM_IOCTL_MODE_OBJ_SETPROPERTY && change->prop_id == FILTER_ID) {
      notes->filter = change->value;
      return 0;
    }
  }
  return syscall(SYS_ioctl, device, request, argument);
}
