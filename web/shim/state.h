/* What the shim's files share. The page has one module, and a worker one test, so this is static.
 */
#ifndef WEB_STATE_H
#define WEB_STATE_H

#include "border.h"
#include "library.h"
#include "links.h"
#include "program.h"
#include "queue.h"
#include "taps.h"

/* A source above this would push everything else out of the recorder's ring within seconds. */
#define WEB_RECORDED_HERTZ 5000.0

extern lcd_rig web_rig;
extern rig_queue web_queue;
extern recorder web_tape;
extern rig_watch web_watch;
extern rig_verdict web_verdict; /* as last concluded */

/* Drops what was waiting, since the module has just started. */
void web_sending_start(void);

/* Call it after each run: once raw bytes have been shown, the library learns what they did. */
void web_sending_follow(void);

#endif
