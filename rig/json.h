/* A verdict as JSON, for the command and the page. docs/results.md lists the keys. */
#ifndef RIG_JSON_H
#define RIG_JSON_H

#include <lcdbench/hd44780.h>

#include "json_writer.h"
#include "place.h"

/* Writes the verdict's keys into an object that is open, so that the caller can add its own. */
void rig_json_verdict(rig_json *json, const rig_verdict *verdict);

/* One entry of `trace`. */
void rig_json_event(rig_json *json, const lcdb_hd44780_event *event);
/* `address`, `instruction`, and `name` and `source` if they are known, into an open object. */
void rig_json_frame(rig_json *json, const rig_frame *frame);
void rig_json_time(rig_json *json, lcdb_ns time);

#endif
